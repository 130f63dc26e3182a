import type { Tree } from '../codec/tree.ts';
import { listItems } from './shapes.ts';

/** A value that reads best as rows and columns. A null cell is null. */
export interface Table {
  columns: string[];
  rowCount: number;
  row(index: number): (string | null)[];
}

export function tableAt(tree: Tree, node: number): Table | undefined {
  const cell = (item: number): string | null => tree.value(item)?.toString() ?? null;
  const items = listItems(tree, node);
  if (!items) return undefined;
  return {
    columns: ['Text', 'Value'],
    rowCount: items.texts.length,
    row: (index) => [cell(items.texts[index]), cell(items.values[index])],
  };
}
