// The two ways in which controls save a list of columns, items or nodes.
import type { Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';

/** Vendors wrap a collection in this many pairs and arrays at most. */
const MAX_WRAPPERS = 3;

export interface Collection {
  /** The node that lists each item's state. */
  states: number;
  /** The node that lists the items' positions, where only changed items are saved. */
  positions?: number;
  /** The class of the first item that is not one of the collection's usual ones. */
  itemClass?: string;
}

/** A StateManagedCollection: Pair(states, types) if whole, or Triplet(positions, states, types). */
export function collectionAt(tree: Tree, node: number): Collection | undefined {
  const isWhole = tree.kind(node) === Kind.Pair;
  if (!isWhole && tree.kind(node) !== Kind.Triplet) return undefined;
  const list = isWhole ? Kind.Array : Kind.ArrayList;
  const [states, types] = [0, 1].map((slot) => tree.child(node, slot + Number(!isWhole)));
  const hasClasses = tree.kind(types) === Kind.Pair;
  const typeIndexes = hasClasses ? tree.child(types, 0) : types;
  if (tree.kind(states) !== list) return undefined;
  const count = tree.childCount(states);
  // A collection that allows only one class of item saves no types.
  const isCollection =
    tree.kind(types) === Kind.Null
      ? count > 0 && tree.kind(states + 1) === Kind.Array
      : tree.kind(typeIndexes) === list && tree.childCount(typeIndexes) === count;
  if (!isCollection) return undefined;
  const qualified = hasClasses ? tree.text(tree.child(tree.child(types, 1), 0)) : undefined;
  return {
    states,
    positions: isWhole ? undefined : node + 1,
    itemClass: qualified?.slice(0, 200).split(',')[0],
  };
}

/** The first collection in the first few levels of a saved value. */
export function findCollection(
  tree: Tree,
  node: number,
  wrappers = MAX_WRAPPERS,
): Collection | undefined {
  const found = collectionAt(tree, node);
  if (found || wrappers === 0 || tree.kind(node) === Kind.Binary) return found;
  for (let child = node + 1; child < tree.ends[node]; child = tree.ends[child]) {
    const inner = tree.hasChildren(child) && findCollection(tree, child, wrappers - 1);
    if (inner) return inner;
  }
  return undefined;
}

/** The items of the collection in a saved value, with the items of those, and so on. */
export function countCollected(tree: Tree, node: number): number {
  const items = tree.children(findCollection(tree, node)?.states ?? -1);
  return items.reduce((sum, item) => sum + countCollected(tree, item), items.length);
}

/** TreeView and Menu save a log of edits such as `0:0,0:1`, and then each node as [bag, children]. */
export function isNodeList(tree: Tree, node: number): boolean {
  if (tree.kind(node) !== Kind.Array || !tree.hasChildren(node)) return false;
  const log = tree.text(node + 1);
  return log === undefined
    ? tree.kind(node + 1) === Kind.Null && nodesIn(tree, node).length > 0
    : /^\d:\d/.test(log);
}

export function nodesIn(tree: Tree, list: number): number[] {
  return tree
    .children(list)
    .slice(1)
    .filter((node) => tree.kind(node) === Kind.Array && tree.childCount(node) === 2);
}

export function countNodes(tree: Tree, list: number): number {
  return nodesIn(tree, list).reduce(
    (sum, node) => sum + 1 + countNodes(tree, tree.child(node, 1)),
    0,
  );
}
