import type { Tree } from '../codec/tree.ts';
import type { DecodedState } from '../controls/decoded-state.ts';
import { preview, scalarPreview, typeLabel } from '../controls/preview.ts';
import { tableAt } from '../controls/tabular.ts';
import { formatWire, formatWireShare } from '../controls/wire-size.ts';
import type { TableHead } from './view-model.ts';

const MAX_INDENT = 60;

export function tableHead(tree: Tree, node: number): TableHead | undefined {
  const table = tableAt(tree, node);
  return table && { node, columns: table.columns, rowCount: table.rowCount };
}

/** A value's whole text. A table comes tab-separated, and any other container as an outline. */
export function copyText(tree: Tree, root: number): string {
  const table = tableAt(tree, root);
  if (table) {
    const rows = Array.from({ length: table.rowCount }, (_, index) => table.row(index));
    return [table.columns, ...rows]
      .map((cells) => cells.map((cell) => (cell ?? '').replace(/[\t\r\n]/g, ' ')).join('\t'))
      .join('\n');
  }
  if (!tree.hasChildren(root)) return String(tree.value(root) ?? preview(tree, root));
  const lines: string[] = [];
  const openEnds: number[] = [];
  for (let node = root; node < tree.ends[root]; node++) {
    while (openEnds.at(-1) === node) openEnds.pop();
    const name = tree.stored(node)?.name;
    const value =
      typeof tree.value(node) === 'string'
        ? JSON.stringify(tree.value(node))
        : scalarPreview(tree, node);
    lines.push(
      '  '.repeat(Math.min(openEnds.length, MAX_INDENT)) +
        (name ? `${name}: ` : '') +
        (value || typeLabel(tree, node)),
    );
    if (tree.hasChildren(node)) openEnds.push(tree.ends[node]);
  }
  return lines.join('\n');
}

export function sizeFact(state: DecodedState, bytes: number): string {
  const estimate =
    state.compression.length > 0 ? '. An estimate, as the state is compressed as a whole' : '';
  return `${formatWire(state, bytes)}, ${formatWireShare(state, bytes)} of the state${estimate}`;
}
