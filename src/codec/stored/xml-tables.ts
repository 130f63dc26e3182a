// A DataSet's usual form: an XML schema for the columns and a DiffGram for the rows.
import { scanMarkup } from '../../lib/markup.ts';
import type { Budget } from './graph.ts';

export interface DataTable {
  name: string;
  columns: string[];
  /** A missing cell is null. */
  rows: (string | undefined)[][];
}

class Tables {
  readonly byName = new Map<string, DataTable & { columnIndexes: Map<string, number> }>();

  constructor(private readonly budget: Budget) {}

  table(xmlName: string): DataTable & { columnIndexes: Map<string, number> } {
    this.budget.spend(1);
    if (!this.byName.has(xmlName))
      this.byName.set(xmlName, {
        name: unescapeName(xmlName),
        columns: [],
        rows: [],
        columnIndexes: new Map(),
      });
    return this.byName.get(xmlName)!;
  }

  column(tableName: string, xmlName: string): number {
    const { columns, columnIndexes } = this.table(tableName);
    if (!columnIndexes.has(xmlName))
      columnIndexes.set(xmlName, columns.push(unescapeName(xmlName)) - 1);
    return columnIndexes.get(xmlName)!;
  }
}

export function readXmlTables(schema: string, diffGram: string, budget: Budget): DataTable[] {
  const tables = new Tables(budget);
  readSchema(schema, tables);
  readRows(diffGram, tables);
  return [...tables.byName.values()];
}

/** An element with a complex type is a table, and the other elements inside it are its columns. */
function readSchema(schema: string, tables: Tables): void {
  const open: { name: string; isDataSet: boolean; isTable: boolean }[] = [];
  const close = (tag: string): void => {
    const element = isDeclaration(tag) ? open.pop() : undefined;
    const parent = open.at(-1);
    if (element?.name && !element.isTable && parent?.isTable)
      tables.column(parent.name, element.name);
  };
  scanMarkup(
    schema,
    {
      open(tag, attributes, selfClosing) {
        const element = open.at(-1);
        if (localName(tag) === 'complexType' && element && !element.isDataSet) {
          element.isTable = true;
          tables.table(element.name);
        }
        if (!isDeclaration(tag)) return;
        open.push({
          name: attributes.get('name') ?? '',
          isDataSet: attributes.has('msdata:IsDataSet'),
          isTable: false,
        });
        if (selfClosing) close(tag);
      },
      close,
    },
    true,
  );
}

function readRows(diffGram: string, tables: Tables): void {
  const open: { tag: string; row?: DataTable['rows'][number]; column?: number }[] = [];
  let isCurrent = true;
  scanMarkup(
    diffGram,
    {
      open(tag, attributes, selfClosing) {
        // What follows the current rows is their earlier versions and their errors.
        if (tag === 'diffgr:before' || tag === 'diffgr:errors') isCurrent = false;
        if (!isCurrent) return;
        const parent = open.at(-1);
        let element: (typeof open)[number] = { ...parent, tag };
        if (attributes.has('diffgr:id')) {
          element = { tag, row: [] };
          tables.table(localName(tag)).rows.push(element.row!);
          for (const [name, value] of attributes) {
            const column = name.replace(/^msdata:hidden/, '');
            if (!column.includes(':') && column !== 'xmlns')
              element.row![tables.column(localName(tag), column)] = value;
          }
        } else if (
          parent?.row &&
          parent.column === undefined &&
          attributes.get('xsi:nil') !== 'true'
        ) {
          element.column = tables.column(localName(parent.tag), localName(tag));
          parent.row[element.column] = '';
        }
        if (!selfClosing) open.push(element);
      },
      close: () => void open.pop(),
      text(text) {
        const { row, column } = open.at(-1) ?? {};
        if (row && column !== undefined) row[column] += text;
      },
    },
    true,
  );
}

function isDeclaration(tag: string): boolean {
  return ['element', 'attribute'].includes(localName(tag));
}

function localName(tag: string): string {
  return tag.slice(tag.indexOf(':') + 1);
}

/** `Unit_x0020_Price` is `Unit Price`. */
function unescapeName(name: string): string {
  return name.replace(/_x([0-9a-f]{4})_/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}
