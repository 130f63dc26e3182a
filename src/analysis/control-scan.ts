// Fills the control table. Like the codec's scan, it keeps to typed arrays and its own variables.
import { LIMITS } from '../codec/limits.ts';
import { KIND_MASK } from '../codec/tree-builder.ts';
import type { Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';

export interface ControlColumns {
  /** The node of each control's saved state. */
  nodes: Uint32Array;
  /** The node of its child index or ID. */
  keyNodes: Uint32Array;
  parents: Int32Array;
  /** The first control after its descendants. */
  ends: Uint32Array;
  ownBytes: Uint32Array;
}

/** How a dialect lists a control's children. */
const enum Layout {
  /** key, child, key, child */
  Alternating,
  /** Pair(key, child) */
  Paired,
  /** One list of keys, and one of children. */
  Parallel,
}

export function scanControls(tree: Tree, page: number): ControlColumns {
  // A control takes two nodes at least. Pages of memory that are never written cost nothing.
  const room = page < 0 ? 0 : ((tree.ends[page] - page) >> 1) + 1;
  const [nodes, keyNodes, ends] = [0, 1, 2].map(() => new Uint32Array(room));
  const parents = new Int32Array(room);
  const layout =
    tree.dialect === 'aspnet2'
      ? Layout.Alternating
      : tree.dialect === 'mono'
        ? Layout.Paired
        : Layout.Parallel;
  const count =
    page < 0
      ? 0
      : findControls(tree.kinds, tree.ends, page, layout, nodes, keyNodes, parents, ends);
  const columns = {
    nodes: nodes.slice(0, count),
    keyNodes: keyNodes.slice(0, count),
    parents: parents.slice(0, count),
    ends: ends.slice(0, count),
  };
  const ownBytes = tree.sizesOf(columns.nodes);
  subtractChildren(ownBytes, columns.parents);
  return { ...columns, ownBytes };
}

function findControls(
  kinds: Uint8Array,
  treeEnds: Uint32Array,
  page: number,
  layout: Layout,
  nodes: Uint32Array,
  keyNodes: Uint32Array,
  parents: Int32Array,
  ends: Uint32Array,
): number {
  // For each open control: its next item, where its list ends, and its next key if those lie apart.
  const items = new Uint32Array(LIMITS.depth + 1);
  const listEnds = new Uint32Array(LIMITS.depth + 1);
  const keys = new Uint32Array(LIMITS.depth + 1);
  let count = 0;
  let depth = -1;
  let parent = -1;
  let key = 0;
  for (let node = page; node >= 0;) {
    const end = treeEnds[node];
    const kind: Kind = kinds[node] & KIND_MASK;
    const second =
      (kind === Kind.Pair || kind === Kind.Triplet) && node + 1 < end ? treeEnds[node + 1] : end;
    const list = kind === Kind.Triplet && second < end ? treeEnds[second] : second;
    nodes[count] = node;
    keyNodes[count] = key;
    parents[count] = parent;
    ends[count] = count + 1;
    if (
      list < end &&
      (kinds[list] & KIND_MASK) === Kind.ArrayList &&
      (layout !== Layout.Parallel || list !== second)
    ) {
      parent = count;
      items[++depth] = list + 1;
      listEnds[depth] = treeEnds[list];
      keys[depth] = second + 1;
    }
    count++;

    for (node = -1; node < 0 && depth >= 0;) {
      const item = items[depth];
      if (item >= listEnds[depth]) {
        ends[parent] = count;
        parent = parents[parent];
        depth--;
        continue;
      }
      let after = treeEnds[item];
      let child = item;
      if (layout === Layout.Alternating) {
        key = item;
        child = after;
        if (child < listEnds[depth]) after = treeEnds[child];
      } else if (layout === Layout.Paired) {
        key = item + 1;
        child = key < after ? treeEnds[key] : after;
      } else {
        key = keys[depth];
        if (key < item && (kinds[key] & KIND_MASK) !== Kind.ArrayList) keys[depth] = treeEnds[key];
      }
      items[depth] = after;
      const keyKind: Kind = kinds[key] & KIND_MASK;
      const isKey =
        keyKind === Kind.Int32 || keyKind === Kind.String || keyKind === Kind.IndexedString;
      if (isKey && child < after && (kinds[child] & KIND_MASK) !== Kind.Null) node = child;
    }
  }
  return count;
}

/** A parent comes before its children, so each child still holds its total when it is taken off. */
function subtractChildren(bytes: Uint32Array, parents: Int32Array): void {
  for (let control = 1; control < bytes.length; control++)
    bytes[parents[control]] -= bytes[control];
}
