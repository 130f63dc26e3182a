import { NO_NODE, type Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';
import { countBelow } from '../lib/sorted.ts';
import { boundName } from './bags.ts';
import { scanControls, type ControlColumns } from './control-scan.ts';

export const NO_CONTROL = -1;

/**
 * The controls that saved state, flat and in document order like the tree they come from.
 * A control is an index, and the page is 0.
 */
export class ControlTable implements ControlColumns {
  readonly count: number;
  readonly nodes: Uint32Array;
  readonly keyNodes: Uint32Array;
  readonly parents: Int32Array;
  readonly ends: Uint32Array;
  readonly ownBytes: Uint32Array;

  /** `page` is the node of the page's state, or the columns of a table that is made from another. */
  constructor(
    readonly tree: Tree,
    page: number | ControlColumns,
  ) {
    ({
      nodes: this.nodes,
      keyNodes: this.keyNodes,
      parents: this.parents,
      ends: this.ends,
      ownBytes: this.ownBytes,
    } = typeof page === 'number' ? scanControls(tree, page) : page);
    this.count = this.nodes.length;
  }

  totalBytes(control: number): number {
    return this.tree.size(this.nodes[control]);
  }

  /** Its index among its parent's controls, or its ID under ViewStateModeById. */
  key(control: number): string | number {
    if (control === 0) return '';
    const key = this.tree.value(this.keyNodes[control]) as string | number;
    return typeof key === 'string' ? boundName(key) : key;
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
}
