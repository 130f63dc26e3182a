// Turns an object graph into the tree that a debugger would show.
import { toHex } from '../bytes.ts';
import type { StoredNode } from '../tree-builder.ts';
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

  constructor(private readonly graph: Graph) {}

  showAll(): ShownNode[] {
    const whole = { offset: 0, bytes: this.graph.length };
    const nodes = [{ ...this.show(this.graph.rootId, undefined, whole, 0), ...whole }];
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
    if (!item) return { type: 'Null', name, offset: owner.offset, bytes: 0 };
    const { offset, bytes } = item;
    if (item.is === 'scalar') return { type: item.type, name, value: item.value, offset, bytes };
    const simple = item.is === 'object' ? simpleValue(graph, item) : undefined;
    if (simple) return { ...simple, name, offset, bytes };
    const typeName = item.is === 'object' ? item.typeName : item.itemType;
    if (this.opened.has(item))
      return { type: 'Reference', name, typeName, value: 'same object as above', offset, bytes: 0 };
    if (depth >= MAX_DEPTH) {
      this.deferred.add(item);
      return {
        type: 'Reference',
        name,
        typeName,
        value: `see “Object at ${offset}”`,
        offset,
        bytes: 0,
      };
    }
    this.opened.add(item);
    return {
      type: 'Object',
      name,
      typeName,
      offset,
      bytes,
      ...(item.is === 'object' ? this.object(item, depth + 1) : this.array(item, depth + 1)),
    };
  }

  private object(object: ObjectItem, depth: number): Partial<ShownNode> {
    const tables = this.tables(object);
    if (tables) {
      const nodes = tables.map((table) => this.table(table, object));
      const isDataSet = memberIndex(object, 'DataSet.RemotingVersion') >= 0 || nodes.length !== 1;
      return isDataSet
        ? { type: 'DataSet', children: nodes }
        : { type: 'DataTable', value: tables[0].name || undefined, children: nodes[0].children };
    }
    const { items = [], keys, plumbing } = asCollection(this.graph, object) ?? {};
    const members = object.names.flatMap((name, at) =>
      plumbing?.includes(name)
        ? []
        : [this.show(object.values[at], memberName(name), object, depth)],
    );
    const entries = items.map((item, at) =>
      keys ? this.entry(keys[at], item, object, depth) : this.show(item, undefined, object, depth),
    );
    return {
      type: keys ? 'Dictionary' : plumbing ? 'List' : 'Object',
      children: entries.concat(members),
    };
  }

  private entry(keySlot: Slot | undefined, item: Slot, owner: Span, depth: number): ShownNode {
    const key = this.show(keySlot, 'Key', owner, depth + 1);
    if (!key.children && key.value !== undefined)
      return this.show(item, String(key.value), owner, depth);
    return {
      type: 'Entry',
      offset: key.offset,
      bytes: key.bytes,
      children: [key, this.show(item, 'Value', owner, depth + 1)],
    };
  }

  private array(array: ArrayItem, depth: number): Partial<ShownNode> {
    const data = this.graph.byteArray(array);
    if (data) {
      const value = `${data.length} bytes: ${toHex(data.subarray(0, SHOWN_BYTES))}${data.length > SHOWN_BYTES ? '…' : ''}`;
      return { type: 'Bytes', typeName: 'System.Byte[]', value, data };
    }
    let children = this.graph
      .items(array)
      .map((item) => this.show(item, undefined, array, depth + array.lengths.length - 1));
    for (const length of array.lengths.slice(1).reverse()) {
      const flat = children;
      const rows = Math.ceil(flat.length / length) || 0;
      this.graph.budget.spend(rows);
      children = Array.from({ length: rows }, (_, row) => ({
        type: 'Array',
        typeName: array.itemType,
        offset: array.offset,
        bytes: 0,
        children: flat.slice(row * length, (row + 1) * length),
      }));
    }
    return { type: 'Array', children };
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
    const cell = (value: string | undefined, column?: string): ShownNode => ({
      type: value === undefined ? 'Null' : 'String',
      name: column,
      value,
      offset,
      bytes: 0,
    });
    const group = (type: string, label: string | undefined, children: ShownNode[]): ShownNode => ({
      type,
      name: label,
      offset,
      bytes: 0,
      children,
    });
    return group('DataTable', name, [
      group(
        'List',
        'Columns',
        columns.map((column) => cell(column)),
      ),
      group(
        'List',
        'Rows',
        rows.map((row) =>
          group(
            'DataRow',
            undefined,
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
