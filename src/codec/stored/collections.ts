// Collections are known by their members rather than their names, so subclasses are too.
import { memberIndex, type Graph, type Item, type ObjectItem, type Slot } from './graph.ts';

export interface Collection {
  items: Slot[];
  /** A dictionary's, side by side with its items. */
  keys?: Slot[];
  /** The members that only implement it. */
  plumbing: readonly string[];
}

const BOOKKEEPING = ['_version', 'version', 'Version', '_size', 'Comparer', 'comparer'];

/** A subclass's stream puts the base class's name before each inherited member. */
const LISTS = ['', 'List`1+', 'ArrayList+'].map((prefix) => ({
  array: `${prefix}_items`,
  size: `${prefix}_size`,
  plumbing: ['_items', ...BOOKKEEPING].flatMap((name) => [name, prefix + name]),
}));

export function asCollection(graph: Graph, object: ObjectItem): Collection | undefined {
  for (const { array, size, plumbing } of LISTS) {
    const items = sized(graph, object, array, size);
    if (items) return { items, plumbing };
  }
  const has = (...names: string[]): boolean =>
    names.every((name) => memberIndex(object, name) >= 0);
  const itemsOf = (name: string): Slot[] => graph.items(graph.member(object, name));
  if (has('HashSize', 'LoadFactor')) {
    return {
      keys: itemsOf('Keys'),
      items: itemsOf('Values'),
      plumbing: [
        'Keys',
        'Values',
        'HashSize',
        'LoadFactor',
        'HashCodeProvider',
        'KeyComparer',
        ...BOOKKEEPING,
      ],
    };
  }
  if (has('HashSize', 'Comparer')) {
    const pairs = itemsOf('KeyValuePairs').map((pair) => graph.resolve(pair));
    const side = (name: string): Item[] => pairs.map((pair) => graph.member(pair, name));
    return {
      keys: side('key'),
      items: side('value'),
      plumbing: ['KeyValuePairs', 'HashSize', ...BOOKKEEPING],
    };
  }
  if (has('Capacity', 'Comparer', 'Version'))
    return { items: itemsOf('Elements'), plumbing: ['Elements', 'Capacity', ...BOOKKEEPING] };
  const [keys, items] = ['keys', 'values'].map((name) => sized(graph, object, name, '_size'));
  return (
    keys &&
    items && { keys, items, plumbing: ['keys', 'values', 'keyList', 'valueList', ...BOOKKEEPING] }
  );
}

/** The part of a backing array that is in use. */
function sized(
  graph: Graph,
  object: ObjectItem,
  arrayName: string,
  sizeName: string,
): Slot[] | undefined {
  const size = graph.scalar(object, sizeName);
  const array = typeof size === 'number' ? graph.member(object, arrayName) : null;
  return array?.is === 'array' ? graph.items(array).slice(0, Math.max(0, Number(size))) : undefined;
}
