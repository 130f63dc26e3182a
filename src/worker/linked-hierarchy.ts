import { NONE, type Hierarchy } from './outline.ts';

/** A tree given by each item's parent, whose siblings are sorted when they are first needed. */
export class LinkedHierarchy implements Hierarchy {
  private readonly parents: Int32Array;
  /** The children of each item, and in the last slot the roots. */
  private readonly firstChildren: Int32Array;
  private readonly nextSiblings: Int32Array;
  private readonly isSorted: Uint8Array;

  constructor(
    readonly size: number,
    private compare: (first: number, second: number) => number,
  ) {
    this.parents = new Int32Array(size).fill(NONE);
    this.firstChildren = new Int32Array(size + 1).fill(NONE);
    this.nextSiblings = new Int32Array(size);
    this.isSorted = new Uint8Array(size + 1);
  }

  add(item: number, parent: number): void {
    const slot = parent === NONE ? this.size : parent;
    this.parents[item] = parent;
    this.nextSiblings[item] = this.firstChildren[slot];
    this.firstChildren[slot] = item;
  }

  sortBy(compare: (first: number, second: number) => number): void {
    this.compare = compare;
    this.isSorted.fill(0);
  }

  children(parent: number): number[] {
    const children: number[] = [];
    for (let child = this.firstChild(parent); child !== NONE; child = this.nextSiblings[child])
      children.push(child);
    return children;
  }

  firstChild(parent: number): number {
    const slot = parent === NONE ? this.size : parent;
    if (!this.isSorted[slot] && this.firstChildren[slot] !== NONE) {
      this.isSorted[slot] = 1;
      const sorted = this.children(parent).sort(
        (first, second) => this.compare(first, second) || first - second,
      );
      sorted.forEach((child, at) => (this.nextSiblings[child] = sorted[at + 1] ?? NONE));
      this.firstChildren[slot] = sorted[0];
    }
    return this.firstChildren[slot];
  }

  nextSibling(item: number): number {
    return this.nextSiblings[item];
  }

  ancestors(item: number): number[] {
    const path: number[] = [];
    for (let above = this.parents[item] ?? NONE; above !== NONE; above = this.parents[above])
      path.push(above);
    return path.reverse();
  }
}
