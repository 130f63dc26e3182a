// Builders for the shapes that System.Web's controls save.
import type { Value } from '../codec/value.ts';

export type Item = Value | string | number | boolean | null;

export function value(item: Item): Value {
  if (item === null) return { type: 'Null' };
  if (typeof item === 'object') return item;
  return {
    type: typeof item === 'string' ? 'String' : typeof item === 'number' ? 'Int32' : 'Boolean',
    value: item,
  };
}

export function container(type: string, items: readonly Item[], qualifiedType?: string): Value {
  return { type, qualifiedType, children: items.map(value) };
}

export const pair = (first: Item, second: Item): Value => container('Pair', [first, second]);
export const strings = (items: readonly string[]): Value =>
  container('Array', items, 'System.String');

/** An object array of the given length, with only these slots filled. */
export function slots(length: number, filled: Record<number, Item>): Value {
  return container(
    'Array',
    Array.from({ length }, (_, slot) => filled[slot] ?? null),
    'System.Object',
  );
}

export function bag(entries: Record<string, Item>): Value {
  return container(
    'ArrayList',
    Object.entries(entries).flatMap(([key, item]) => [{ type: 'IndexedString', value: key }, item]),
  );
}

export function control(own: Item, children?: Record<number, Value>): Value {
  const list = Object.entries(children ?? {}).flatMap(([index, child]) => [Number(index), child]);
  return pair(own, children ? container('ArrayList', list) : null);
}

export function webControl(entries: Record<string, Item>): Value {
  return control(pair(bag(entries), null));
}

export function listControl(options: readonly string[], selected: number): Value {
  const enabled = container(
    'Array',
    options.map(() => true),
    'System.Boolean',
  );
  const items = container('Triplet', [strings(options), strings(options), enabled]);
  return control(
    container('Triplet', [
      pair(bag({ '_!DataBound': true }), null),
      items,
      container('ArrayList', [selected]),
    ]),
  );
}

export function gridView(rows: readonly (readonly string[])[]): Value {
  const own = slots(17, {
    0: pair(bag({ '_!DataBound': true, '_!ItemCount': rows.length }), null),
  });
  const table: Record<number, Value> = {};
  // Row 0 is the header, which saves nothing.
  rows.forEach(
    (cells, row) =>
      (table[row + 1] = control(
        null,
        cells.map((Text) => webControl({ Text })),
      )),
  );
  return control(own, { 0: control(null, table) });
}

export function pageState(page: Value, controlState: Record<string, Item> = {}): Value {
  const entries = Object.entries(controlState).flatMap(([uniqueId, state]) => [
    uniqueId,
    pair(state, null),
  ]);
  return pair(
    pair('1508412970', page),
    entries.length > 0 ? container('HybridDictionary', entries) : null,
  );
}
