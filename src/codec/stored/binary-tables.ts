// A DataTable with RemotingFormat.Binary: an array for each column, and bit sets for the rest.
import { invalid } from '../errors.ts';
import { asCollection } from './collections.ts';
import type { Graph, Item, ObjectItem, Slot } from './graph.ts';
import { readGraph } from './records.ts';
import { simpleValue } from './simple-values.ts';
import type { DataTable } from './xml-tables.ts';

const BITS_PER_ROW = 3;

export function readBinaryTables(graph: Graph, object: ObjectItem): DataTable[] {
  const count = graph.scalar(object, 'DataSet.Tables.Count');
  if (count === undefined) return [readTable(graph, object, 0, readSchema(graph, object))];
  return times(graph, count, (index) => {
    // A DataSet keeps each table's schema as a stream of its own.
    const bytes = graph.byteArray(graph.member(object, `DataSet.Tables_${index}`));
    if (!bytes) throw invalid('a DataSet lacks one of its tables');
    graph.budget.spend(bytes.length >> 4);
    const inner = readGraph(bytes, graph.budget);
    return readTable(graph, object, index, readSchema(inner, inner.resolve(inner.rootId)));
  });
}

function readSchema(graph: Graph, table: Item): Omit<DataTable, 'rows'> {
  const text = (name: string): string => String(graph.scalar(table, `DataTable.${name}`) ?? '');
  return {
    name: text('TableName'),
    columns: times(graph, text('Columns.Count'), (at) => text(`DataColumn_${at}.ColumnName`)),
  };
}

function readTable(
  graph: Graph,
  owner: ObjectItem,
  index: number,
  schema: Omit<DataTable, 'rows'>,
): DataTable {
  const member = (name: string): Item => graph.member(owner, `DataTable_${index}.${name}`);
  const perColumn = (name: string): Item[] => {
    const list = member(name);
    return (list?.is === 'object' ? (asCollection(graph, list)?.items ?? []) : []).map((slot) =>
      graph.resolve(slot),
    );
  };
  const stores = perColumn('Records').map((store) => graph.items(store));
  const nullBits = perColumn('NullBits').map((bits) => bitReader(graph, bits));
  const stateBit = bitReader(graph, member('RowStates'));
  const rows: DataTable['rows'] = [];
  let record = 0;
  times(graph, graph.scalar(owner, `DataTable_${index}.Rows.Count`), (row) => {
    const [hasOld, hasOnlyOne, isEditing] = [0, 1, 2].map((bit) =>
      stateBit(row * BITS_PER_ROW + bit),
    );
    // A modified row has its old record first, and a deleted row has no other.
    if (hasOld && !hasOnlyOne) record++;
    const isDeleted = hasOld && hasOnlyOne;
    if (!isDeleted)
      rows.push(
        times(graph, schema.columns.length, (at) =>
          nullBits[at]?.(record) ? undefined : cellText(graph, stores[at]?.[record]),
        ),
      );
    record += isEditing ? 2 : 1;
  });
  return { ...schema, rows };
}

function cellText(graph: Graph, slot: Slot | undefined): string | undefined {
  const item = graph.resolve(slot);
  if (item?.is === 'object') return String(simpleValue(graph, item)?.value ?? item.typeName);
  return item?.is === 'array' ? `${item.itemType}[${item.lengths.join()}]` : item?.value.toString();
}

function bitReader(graph: Graph, bitArray: Item): (bit: number) => boolean {
  const words = graph.items(graph.member(bitArray, 'm_array'));
  return (bit) => {
    const word = graph.resolve(words[bit >> 5]);
    return word?.is === 'scalar' && ((Number(word.value) >> (bit & 31)) & 1) === 1;
  };
}

function times<Result>(graph: Graph, count: unknown, make: (index: number) => Result): Result[] {
  const length = Math.max(0, Math.floor(Number(count)) || 0);
  graph.budget.spend(length);
  return Array.from({ length }, (_, index) => make(index));
}
