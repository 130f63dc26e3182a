import type { Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';
import { clip, plural } from '../lib/format.ts';
import { listItems } from './bags.ts';
import { tableAt } from './tabular.ts';

const PREVIEW_CHARS = 120;
const PREVIEW_ITEMS = 8;

/** `System.Collections.Generic.List`1[[System.String]]` becomes `List<String>`. */
function shortTypeName(typeName: string): string {
  return typeName
    .slice(0, 400)
    .replace(/(?:\w+\.)+/g, '')
    .replace(/`\d+((?:\+\w+)*)\[\[/g, '$1<')
    .replace(/\],\[/g, ', ')
    .replace(/(?<!\[)\]\]/g, '>');
}

/** A node's type as a developer would write it. */
export function typeLabel(tree: Tree, node: number): string {
  const typeName = tree.typeName(node);
  if (typeName === undefined) return tree.type(node);
  return shortTypeName(typeName) + (tree.type(node) === 'Array' ? '[]' : '');
}

/** A node's own value on one line, and the empty string for a container. */
export function scalarPreview(tree: Tree, node: number, length = PREVIEW_CHARS): string {
  if (tree.type(node) === 'Null') return 'null';
  if (tree.kind(node) === Kind.Type) return `typeof(${typeLabel(tree, node)})`;
  const value = tree.value(node);
  if (value === undefined) return '';
  if (tree.kind(node) === Kind.EventValidation) return plural(Number(value), 'hash value');
  const isText = tree.type(node).endsWith('String');
  return isText ? `"${clip(String(value), length)}"` : clip(String(value), length) || 'empty';
}

/** Any node on one line. */
export function preview(tree: Tree, node: number, length = PREVIEW_CHARS): string {
  const table = tree.type(node) === 'DataTable' ? tableAt(tree, node) : undefined;
  if (table)
    return clip(
      `DataTable, ${plural(table.rowCount, 'row')}: ${table.columns.slice(0, 50).join(', ')}`,
      length,
    );
  if (tree.type(node) === 'DataSet' && tree.hasChildren(node))
    return clip(
      `DataSet, ${plural(tree.childCount(node), 'table')}, first a ${preview(tree, node + 1, length)}`,
      length,
    );
  const scalar = scalarPreview(tree, node, length);
  if (scalar) return scalar;
  if (tree.kind(node) === Kind.Binary && tree.hasChildren(node))
    return preview(tree, node + 1, length);
  const items = listItems(tree, node)?.texts;
  const children = items ?? tree.children(node);
  const shown = children.slice(0, PREVIEW_ITEMS).map((child) => {
    const name = tree.stored(child)?.name;
    return (name ? `${name}: ` : '') + (scalarPreview(tree, child, 40) || typeLabel(tree, child));
  });
  if (children.length > shown.length) shown.push('…');
  const label = items ? plural(items.length, 'item') : typeLabel(tree, node);
  return clip(shown.length > 0 ? `${label}: ${shown.join(', ')}` : label, length);
}
