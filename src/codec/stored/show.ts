// Turns an object graph into the tree that a debugger would show.
import { toHex } from '../../lib/bytes.ts';
import type { StoredNode } from '../tree-builder.ts';
import type { Scalar } from '../value.ts';
import { readBinaryTables } from './binary-tables.ts';
import { asCollection } from './collections.ts';
import {
  memberIndex,
  type ArrayItem,
  type Graph,
  type Item,
  type ObjectItem,
  type Slot,
  type Span,
} from './graph.ts';
import { simpleValue } from './simple-values.ts';
import { readXmlTables, type DataTable } from './xml-tables.ts';

export interface ShownNode extends StoredNode {
  children?: ShownNode[];
}

/** A page can hold hundreds of thousands of these, and giving all one shape makes them twice as cheap. */
function shown(
  type: string,
  name: string | undefined,
  offset: number,
  bytes: number,
  value?: Scalar,
  typeName?: string,
): ShownNode {
  return { type, name, typeName, value, data: undefined, offset, bytes, children: undefined };
}

function group(
  type: string,
  name: string | undefined,
  offset: number,
  children: ShownNode[],
  typeName?: string,
): ShownNode {
  const node = shown(type, name, offset, 0, undefined, typeName);
  node.children = children;
  return node;
}

/** Objects that lie deeper, such as the tail of a linked list, go on beside the root. */
const MAX_DEPTH = 48;
const SHOWN_BYTES = 64;

export function showGraph(graph: Graph): ShownNode[] {
  return new Presenter(graph).showAll();
}

class Presenter {
  /** Each object is opened once, which ends cycles and keeps shared objects from multiplying. */
  private readonly opened = new Set<Item>();
  private readonly deferred = new Set<NonNullable<Item>>();

  /** What the first object of a class showed of it, by the member names that all its objects share. */
  private readonly classes = new Map<readonly string[], { labels: string[]; isPlain: boolean }>();

  constructor(private readonly graph: Graph) {}

  showAll(): ShownNode[] {
    const whole = { offset: 0, bytes: this.graph.length };
    const nodes = [Object.assign(this.show(this.graph.rootId, undefined, whole, 0), whole)];
    for (const item of this.deferred) {
      if (!this.opened.has(item)) nodes.push(this.show(item, `Object at ${item.offset}`, whole, 0));
    }
    return nodes;
  }

  private show(
    slot: Slot | undefined,
    name: string | undefined,
    owner: Span,
    depth: number,
  ): ShownNode {
    const { graph } = this;
    const item = graph.resolve(slot);
    graph.budget.spend(1);
    if (!item) return shown('Null', name, owner.offset, 0);
    const { offset, bytes } = item;
    if (item.is === 'scalar') return shown(item.type, name, offset, bytes, item.value);
    const simple = item.is === 'object' ? simpleValue(graph, item) : undefined;
    if (simple) return shown(simple.type, name, offset, bytes, simple.value, simple.typeName);
    const typeName = item.is === 'object' ? item.typeName : item.itemType;
    if (this.opened.has(item))
      return shown('Reference', name, offset, 0, 'same object as above', typeName);
    if (depth >= MAX_DEPTH) {
      this.deferred.add(item);
      return shown('Reference', name, offset, 0, `see “Object at ${offset}”`, typeName);
    }
    this.opened.add(item);
    const node = shown('Object', name, offset, bytes, undefined, typeName);
    if (item.is === 'object') this.fillObject(node, item, depth + 1);
    else this.fillArray(node, item, depth + 1);
    return node;
  }

  private fillObject(node: ShownNode, object: ObjectItem, depth: number): void {
    const { names, values } = object;
    const known = this.classes.get(names);
    const tables = known?.isPlain ? undefined : this.tables(object);
    if (tables) {
      const nodes = tables.map((table) => this.table(table, object));
      const isDataSet = memberIndex(object, 'DataSet.RemotingVersion') >= 0 || nodes.length !== 1;
      Object.assign(
        node,
        isDataSet
          ? { type: 'DataSet', children: nodes }
          : { type: 'DataTable', value: tables[0].name || undefined, children: nodes[0].children },
      );
      return;
    }
    const collection = known?.isPlain ? undefined : asCollection(this.graph, object);
    const labels = known?.labels ?? names.map(memberName);
    if (!known) this.classes.set(names, { labels, isPlain: !collection });
    const children = (node.children = [] as ShownNode[]);
    if (collection) {
      const { items, keys } = collection;
      node.type = keys ? 'Dictionary' : 'List';
      items.forEach((item, at) =>
        children.push(
          keys
            ? this.entry(keys[at], item, object, depth)
            : this.show(item, undefined, object, depth),
        ),
      );
    }
    for (let at = 0; at < names.length; at++) {
      if (!collection?.plumbing.includes(names[at]))
        children.push(this.show(values[at], labels[at], object, depth));
    }
  }

  private entry(keySlot: Slot | undefined, item: Slot, owner: Span, depth: number): ShownNode {
    const key = this.show(keySlot, 'Key', owner, depth + 1);
    if (!key.children && key.value !== undefined)
      return this.show(item, String(key.value), owner, depth);
    return group('Entry', undefined, key.offset, [key, this.show(item, 'Value', owner, depth + 1)]);
  }

  private fillArray(node: ShownNode, array: ArrayItem, depth: number): void {
    const data = this.graph.byteArray(array);
    if (data) {
      const value = `${data.length} bytes: ${toHex(data.subarray(0, SHOWN_BYTES))}${data.length > SHOWN_BYTES ? '…' : ''}`;
      Object.assign(node, { type: 'Bytes', typeName: 'System.Byte[]', value, data });
      return;
    }
    let children = this.graph
      .items(array)
      .map((item) => this.show(item, undefined, array, depth + array.lengths.length - 1));
    for (const length of array.lengths.slice(1).reverse()) {
      const flat = children;
      const rows = Math.ceil(flat.length / length) || 0;
      this.graph.budget.spend(rows);
      children = Array.from({ length: rows }, (_, row) =>
        group(
          'Array',
          undefined,
          array.offset,
          flat.slice(row * length, (row + 1) * length),
          array.itemType,
        ),
      );
    }
    node.type = 'Array';
    node.children = children;
  }

  private tables(object: ObjectItem): DataTable[] | undefined {
    const { graph } = this;
    const [schema, diffGram] = ['XmlSchema', 'XmlDiffGram'].map((name) =>
      graph.scalar(object, name),
    );
    if (typeof schema === 'string') {
      // Many objects can refer to one long text, so reading it has its price too.
      graph.budget.spend((schema.length + String(diffGram).length) >> 7);
      return readXmlTables(schema, String(diffGram ?? ''), graph.budget);
    }
    const isBinary =
      memberIndex(object, 'DataTable_0.Records') >= 0 ||
      memberIndex(object, 'DataSet.Tables.Count') >= 0;
    return isBinary ? readBinaryTables(graph, object) : undefined;
  }

  private table({ name, columns, rows }: DataTable, { offset }: Span): ShownNode {
    this.graph.budget.spend((rows.length + 1) * (columns.length + 1));
    const cell = (value: string | undefined, column?: string): ShownNode =>
      shown(value === undefined ? 'Null' : 'String', column, offset, 0, value);
    return group('DataTable', name, offset, [
      group(
        'List',
        'Columns',
        offset,
        columns.map((column) => cell(column)),
      ),
      group(
        'List',
        'Rows',
        offset,
        rows.map((row) =>
          group(
            'DataRow',
            undefined,
            offset,
            columns.map((column, at) => cell(row[at], column)),
          ),
        ),
      ),
    ]);
  }
}

/** Drops the base class before an inherited member, and the compiler's name for an auto-property. */
function memberName(name: string): string {
  const own = name.slice(name.lastIndexOf('+') + 1);
  return own.startsWith('<') && own.endsWith('>k__BackingField')
    ? own.slice(1, own.indexOf('>'))
    : own;
}
