import type { Tree } from '../codec/tree.ts';
import { listItems } from './bags.ts';

/** A value that reads best as rows and columns. A null cell is null. */
export interface Table {
  columns: string[];
  rowCount: number;
  row(index: number): (string | null)[];
}

export function tableAt(tree: Tree, node: number): Table | undefined {
  const cell = (item: number): string | null => tree.value(item)?.toString() ?? null;
  const dataTable = firstDataTable(tree, node);
  if (dataTable !== undefined) {
    const [columns, rows] = tree.children(dataTable).map((list) => tree.children(list));
    return {
      columns: columns.map((column) => cell(column) ?? ''),
      rowCount: rows.length,
      row: (index) => tree.children(rows[index]).map(cell),
    };
  }
  const items = listItems(tree, node);
  if (!items) return undefined;
  return {
    columns: ['Text', 'Value'],
    rowCount: items.texts.length,
    row: (index) => [cell(items.texts[index]), cell(items.values[index])],
  };
}

/** Looks through a Binary and a DataSet, so the table shows wherever the user meets it first. */
function firstDataTable(tree: Tree, start: number): number | undefined {
  let node = start;
  while (tree.hasChildren(node) && ['Binary', 'DataSet'].includes(tree.type(node))) node++;
  return tree.type(node) === 'DataTable' ? node : undefined;
}
