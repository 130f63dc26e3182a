import { countBelow } from '../codec/sorted.ts';
import { NO_NODE, type Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';

export const NO_CONTROL = -1;

/**
 * The controls that saved state, flat and in document order like the tree they come from.
 * A control is an index, and the page is 0.
 */
export class ControlTable {
  count = 0;
  /** The node of each control's saved state. */
  nodes: Uint32Array = new Uint32Array(256);
  /** The node of its child index or ID. */
  keyNodes: Uint32Array = new Uint32Array(256);
  parents: Int32Array = new Int32Array(256);
  /** The first control after its descendants. */
  ends: Uint32Array = new Uint32Array(256);
  ownBytes: Uint32Array = new Uint32Array(256);

  constructor(
    readonly tree: Tree,
    page: number,
  ) {
    if (page !== NO_NODE) this.add(page, 0, NO_CONTROL);
    this.resize(this.count);
  }

  totalBytes(control: number): number {
    return this.tree.size(this.nodes[control]);
  }

  /** Its index among its parent's controls, or its ID under ViewStateModeById. */
  key(control: number): string | number {
    return control === 0 ? '' : (this.tree.value(this.keyNodes[control]) as string | number);
  }

  path(control: number): string {
    const keys: (string | number)[] = [];
    for (let at = control; at > 0; at = this.parents[at]) keys.push(this.key(at));
    return keys.reverse().join('/');
  }

  find(path: string): number {
    let control = this.count > 0 ? 0 : NO_CONTROL;
    for (const key of path === '' ? [] : path.split('/')) {
      if (control === NO_CONTROL) break;
      control =
        this.children(control).find((child) => String(this.key(child)) === key) ?? NO_CONTROL;
    }
    return control;
  }

  children(control: number): number[] {
    const children: number[] = [];
    for (let child = control + 1; child < this.ends[control]; child = this.ends[child])
      children.push(child);
    return children;
  }

  contains(ancestor: number, control: number): boolean {
    return control >= ancestor && control < this.ends[ancestor];
  }

  /** The node of what the control itself saved, without its adapter's state and its children. */
  ownNode(control: number): number {
    const { tree } = this;
    const own = tree.child(this.nodes[control], 0);
    return tree.dialect === 'mono' && tree.kind(own) === Kind.Array ? tree.child(own, 0) : own;
  }

  /** All that the control saved besides its children: its own state and its adapter's. */
  savedNodes(control: number): [own: number, adapter: number] {
    const { tree } = this;
    const node = this.nodes[control];
    const kind = tree.kind(node);
    if (kind !== Kind.Pair && kind !== Kind.Triplet) return [node, NO_NODE];
    const holder =
      tree.dialect === 'mono' && tree.kind(node + 1) === Kind.Array
        ? node + 1
        : tree.dialect === 'aspnet2' && kind === Kind.Triplet
          ? node
          : NO_NODE;
    return [this.ownNode(control), tree.child(holder, 1)];
  }

  /** The innermost control whose state holds a node. */
  ownerOf(node: number): number {
    let control = countBelow(this.nodes, node + 1) - 1;
    while (control >= 0 && node >= this.tree.ends[this.nodes[control]])
      control = this.parents[control];
    return control;
  }

  /** The tree's depth is limited, so this recursion is too. Returns the control's total bytes. */
  private add(node: number, keyNode: number, parent: number): number {
    const { tree } = this;
    const control = this.count++;
    if (control === this.nodes.length) this.grow(node);
    this.nodes[control] = node;
    this.keyNodes[control] = keyNode;
    this.parents[control] = parent;
    const kind = tree.kind(node);
    const list =
      kind === Kind.Pair || kind === Kind.Triplet
        ? tree.child(node, kind === Kind.Pair ? 1 : 2)
        : NO_NODE;
    const childBytes =
      tree.kind(list) === Kind.ArrayList ? this.addChildren(node, list, control) : 0;
    const total = tree.size(node);
    this.ends[control] = this.count;
    this.ownBytes[control] = total - childBytes;
    return total;
  }

  private addChildren(node: number, list: number, parent: number): number {
    const { tree } = this;
    const { ends, dialect } = tree;
    const indexes = dialect === 'aspnet1' ? tree.child(node, 1) : NO_NODE;
    let nextIndex = indexes + 1;
    let bytes = 0;
    for (let item = list + 1; item < ends[list]; item = ends[item]) {
      let key = item;
      let child = item;
      if (dialect === 'aspnet2') {
        child = item = ends[key];
        if (child >= ends[list]) break;
      } else if (dialect === 'mono') {
        key = tree.child(item, 0);
        child = tree.child(item, 1);
      } else {
        if (indexes === NO_NODE || nextIndex >= ends[indexes]) break;
        key = nextIndex;
        nextIndex = ends[key];
      }
      const isKey = tree.kind(key) === Kind.Int32 || tree.isString(key);
      if (isKey && tree.kind(child) !== Kind.Null) bytes += this.add(child, key, parent);
    }
    return bytes;
  }

  /** The share of the tree read so far predicts how many controls there will be. */
  private grow(node: number): void {
    const predicted = ((this.count * this.tree.count) / node) * 1.05;
    this.resize(Math.ceil(Math.max(this.count * 1.5, Math.min(predicted, this.tree.count / 2))));
  }

  private resize(size: number): void {
    const copy = <Column extends Uint32Array | Int32Array>(from: Column, to: Column): Column => {
      to.set(from.subarray(0, size));
      return to;
    };
    this.nodes = copy(this.nodes, new Uint32Array(size));
    this.keyNodes = copy(this.keyNodes, new Uint32Array(size));
    this.parents = copy(this.parents, new Int32Array(size));
    this.ends = copy(this.ends, new Uint32Array(size));
    this.ownBytes = copy(this.ownBytes, new Uint32Array(size));
  }
}
