// The layout of what a control saved, before anything is known of its kind.
import { NO_NODE, type Tree } from '../codec/tree.ts';
import { Kind, type Scalar } from '../codec/value.ts';
import { bagEntries, isStringArray, listItems, type BagEntry, type ListItems } from './bags.ts';

export interface Shape {
  tree: Tree;
  /** The node of its own state. */
  own: number;
  /** `plain` saves a bare bag; `web` is a WebControl, whose bag lies in a pair. */
  family: 'none' | 'plain' | 'web' | 'literals' | 'list' | 'complex';
  /** The length of its outermost array, and 0 if it saves none. */
  slots: number;
  /** The nodes of its base class's values, by bag key. */
  bag: ReadonlyMap<string, number>;
  attributes: ReadonlyMap<string, number>;
  items?: ListItems;
  /** It repeats a template or a row for each item of its data. */
  isRepeating: boolean;
}

const EMPTY = new Map<string, number>();

export function shapeOf(tree: Tree, own: number): Shape {
  const kind = tree.kind(own);
  const shape: Shape = {
    tree,
    own,
    family: 'none',
    slots: 0,
    bag: EMPTY,
    attributes: EMPTY,
    items: undefined,
    isRepeating: false,
  };
  if (kind === Kind.Null) return shape;
  if (isStringArray(tree, own)) return { ...shape, family: 'literals' };
  // Each class wraps its base class's state as the first item of its own.
  let holder = NO_NODE;
  let base = own;
  let entries = bagEntries(tree, base);
  while (!entries && isWrapper(tree, base))
    entries = bagEntries(tree, (base = (holder = base) + 1));
  const isTuple = kind === Kind.Pair || kind === Kind.Triplet;
  const bag = (shape.bag = toMap(tree, entries));
  if (tree.kind(holder) === Kind.Pair)
    shape.attributes = toMap(tree, bagEntries(tree, tree.child(holder, 1)));
  if (kind === Kind.Array) shape.slots = tree.childCount(own);
  if (isTuple) shape.items = listItems(tree, tree.child(own, 1));
  shape.isRepeating =
    bag.has('_!ItemCount') ||
    (tree.dialect === 'mono' && tree.kind(bag.get('Items') ?? NO_NODE) === Kind.Int32);
  if (shape.items || (kind === Kind.Triplet && isEmptyList(shape))) shape.family = 'list';
  else if (base === own && entries) shape.family = 'plain';
  else shape.family = isTuple ? 'web' : 'complex';
  return shape;
}

/** The value under a key of a control's bag. */
export function bagValue({ tree, bag }: Shape, key: string): Scalar | undefined {
  return tree.value(bag.get(key) ?? NO_NODE);
}

export function hasAnyKey({ bag }: Shape, keys: readonly string[]): boolean {
  return keys.some((key) => bag.has(key));
}

function isWrapper(tree: Tree, node: number): boolean {
  const kind = tree.kind(node);
  return kind >= Kind.Pair && kind <= Kind.ArrayList && tree.hasChildren(node);
}

function toMap(tree: Tree, entries: BagEntry[] | undefined): ReadonlyMap<string, number> {
  return entries ? new Map(entries.map(([key, value]) => [tree.text(key)!, value])) : EMPTY;
}

/** A list whose items are all in the markup saves only its settings or its selection. */
function isEmptyList({ tree, own, bag }: Shape): boolean {
  const hasSelection =
    tree.dialect === 'aspnet2' &&
    tree.kind(tree.child(own, 1)) === Kind.Null &&
    tree.kind(tree.child(own, 2)) === Kind.ArrayList &&
    !bagEntries(tree, tree.child(own, 2));
  return hasSelection || bag.has('DataTextField');
}
