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

const LAYOUTS = { aspnet2: Layout.Alternating, mono: Layout.Paired, aspnet1: Layout.Parallel };

/** A control that saves a value takes at least seven nodes, and only a bare container fewer. */
const USUAL_NODES = 7;
const FEWEST_NODES = 2;

// For each open control: its next item, where its list ends, and its next key if those lie apart.
const items = new Int32Array(LIMITS.depth + 1);
const listEnds = new Int32Array(LIMITS.depth + 1);
const keys = new Int32Array(LIMITS.depth + 1);

export function scanControls(tree: Tree, page: number, nodesEach = USUAL_NODES): ControlColumns {
  const room = page < 0 ? 0 : Math.ceil((tree.ends[page] - page) / nodesEach) + 1;
  const [nodes, keyNodes, ends] = [0, 1, 2].map(() => new Uint32Array(room));
  const parents = new Int32Array(room);
  const layout = LAYOUTS[tree.dialect];
  const count = findControls(tree.kinds, tree.ends, page, layout, nodes, keyNodes, parents, ends);
  if (count > room) return scanControls(tree, page, FEWEST_NODES);
  // A copy frees the room that is left, if that is worth its time.
  const cut = count < room * 0.8 ? 'slice' : 'subarray';
  const columns = {
    nodes: nodes[cut](0, count),
    keyNodes: keyNodes[cut](0, count),
    parents: parents[cut](0, count),
    ends: ends[cut](0, count),
  };
  const ownBytes = tree.sizesOf(columns.nodes);
  subtractChildren(ownBytes, columns.parents);
  return { ...columns, ownBytes };
}

/** Returns how many there are, or more than the columns' length if they do not fit. */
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
  let count = 0;
  let depth = -1;
  let parent = -1;
  let key = 0;
  for (let node = page; node >= 0;) {
    if (count === nodes.length) return count + 1;
    const end = treeEnds[node] | 0;
    const kind: Kind = kinds[node] & KIND_MASK;
    const second =
      (kind === Kind.Pair || kind === Kind.Triplet) && node + 1 < end
        ? treeEnds[node + 1] | 0
        : end;
    const list = kind === Kind.Triplet && second < end ? treeEnds[second] | 0 : second;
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
      let after = treeEnds[item] | 0;
      let child = item;
      if (layout === Layout.Alternating) {
        key = item;
        child = after;
        if (child < listEnds[depth]) after = treeEnds[child] | 0;
      } else if (layout === Layout.Paired) {
        key = item + 1;
        child = key < after ? treeEnds[key] | 0 : after;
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
