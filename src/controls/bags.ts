// The building blocks that System.Web's controls save, in each dialect's spelling.
import { NO_NODE, type Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';
import { isStockKey } from './catalog/stock-keys.ts';

export type BagEntry = [key: number, value: number];

const MAX_STOCK_KEY_BYTES = 30;

/** The entries of a StateBag, or undefined if the node is something else. */
export function bagEntries(tree: Tree, node: number): BagEntry[] | undefined {
  const kind = tree.kind(node);
  if (tree.isDictionary(node)) {
    const entries = tree.entries(node);
    return entries.every(([key]) => tree.isString(key)) ? entries : undefined;
  }
  if (tree.dialect === 'aspnet1') return kind === Kind.Pair ? parallelLists(tree, node) : undefined;
  if (kind !== Kind.ArrayList || !tree.hasChildren(node)) return undefined;
  // CoreWebForms writes keys as plain strings, so there a known key must tell a bag from a list.
  const keyKind = tree.kind(node + 1);
  const isPlainKey =
    keyKind === Kind.String &&
    tree.size(node + 1) < MAX_STOCK_KEY_BYTES &&
    isStockKey(tree.text(node + 1)!) &&
    tree.childCount(node) % 2 === 0;
  if (keyKind !== Kind.IndexedString && !isPlainKey) return undefined;
  const entries = tree.entries(node);
  return entries.every(([key]) => tree.kind(key) === keyKind) ? entries : undefined;
}

/** ASP.NET 1.x keeps a bag's keys and its values in two lists. */
function parallelLists(tree: Tree, pair: number): BagEntry[] | undefined {
  const lists = tree.children(pair);
  if (lists.length !== 2 || lists.some((list) => tree.kind(list) !== Kind.ArrayList))
    return undefined;
  const [keys, values] = lists.map((list) => tree.children(list));
  if (
    keys.length === 0 ||
    keys.length !== values.length ||
    !keys.every((key) => tree.isString(key))
  )
    return undefined;
  return keys.map((key, at) => [key, values[at]]);
}

export interface ListItems {
  /** The node of each item's text and value. */
  texts: number[];
  values: number[];
  /** Only the items that code added are saved, and the markup may declare more. */
  isPartial?: boolean;
}

/** The items of a ListItemCollection. */
export function listItems(tree: Tree, node: number): ListItems | undefined {
  if (tree.dialect === 'mono') return monoListItems(tree, node);
  if (tree.kind(node) === Kind.Pair) return addedItems(tree, node);
  if (tree.kind(node) !== Kind.Triplet) return undefined;
  const slots = tree.children(node);
  const [texts, values] = tree.dialect === 'aspnet1' ? slots.slice(1) : slots;
  if (!isStringArray(tree, texts) || !isStringArray(tree, values ?? NO_NODE)) return undefined;
  const items = { texts: tree.children(texts), values: tree.children(values) };
  return items.texts.length === items.values.length ? items : undefined;
}

/** Items.Add and AppendDataBoundItems save Pair(positions, items), each as text, value and enabled. */
function addedItems(tree: Tree, pair: number): ListItems | undefined {
  const [positions, list] = [tree.child(pair, 0), tree.child(pair, 1)];
  if (tree.kind(positions) !== Kind.ArrayList || tree.kind(list) !== Kind.ArrayList)
    return undefined;
  if (!tree.hasChildren(positions) || tree.kind(positions + 1) !== Kind.Int32) return undefined;
  const items = tree.children(list);
  // An item saves no more than it must: its text alone, a Pair with its value, or all three.
  const textOf = (item: number): number => (tree.isString(item) ? item : tree.child(item, 0));
  const isItem = (item: number): boolean =>
    tree.isString(item) ||
    (tree.kind(item) === Kind.Triplet && tree.kind(tree.child(item, 2)) === Kind.Boolean) ||
    (tree.kind(item) === Kind.Pair && tree.ends[item] === item + 3);
  if (items.length !== tree.childCount(positions) || !items.every(isItem)) return undefined;
  return {
    texts: items.map(textOf),
    values: items.map((item) => (tree.isString(item) ? item : tree.child(item, 1))),
    isPartial: true,
  };
}

/** Mono saves each item as an array: attributes, text, value, selected, enabled. */
function monoListItems(tree: Tree, node: number): ListItems | undefined {
  const array = tree.child(node, 1);
  if (
    tree.kind(node) !== Kind.Pair ||
    tree.kind(node + 1) !== Kind.Boolean ||
    tree.kind(array) !== Kind.Array
  )
    return undefined;
  const items = tree.children(array);
  if (items.length === 0 || !items.every((item) => tree.kind(tree.child(item, 4)) === Kind.Boolean))
    return undefined;
  const part = (item: number, wanted: number): number =>
    tree.isString(tree.child(item, wanted))
      ? tree.child(item, wanted)
      : tree.child(item, 3 - wanted);
  return { texts: items.map((item) => part(item, 1)), values: items.map((item) => part(item, 2)) };
}

export function isStringArray(tree: Tree, node: number): boolean {
  return tree.kind(node) === Kind.Array && tree.typeName(node) === 'System.String';
}

const MAX_NAME_CHARS = 1000;

/** No real ID or property name is this long, but a hostile state can repeat one in every path and row. */
export function boundName(name: string): string {
  return name.length > MAX_NAME_CHARS ? `${name.slice(0, MAX_NAME_CHARS)}…` : name;
}
