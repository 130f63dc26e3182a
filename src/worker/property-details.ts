import type { Tree } from '../codec/tree.ts';
import { listItems } from '../controls/bags.ts';
import { preview } from '../controls/preview.ts';
import type { LabelledProperty } from '../controls/property-labels.ts';
import { plural } from '../lib/format.ts';
import { tableHead } from './node-text.ts';
import type { Detail } from './view-model.ts';

const SHOWN_PROPERTIES = 100;
const SHOWN_TABLES = 3;
const SHOWN_CHARS = 400;

/** The largest first. */
export function propertyDetails(
  tree: Tree,
  properties: LabelledProperty[],
): Pick<Detail, 'properties' | 'omitted'> {
  const shown = properties
    .toSorted((first, second) => second.bytes - first.bytes)
    .slice(0, SHOWN_PROPERTIES);
  const omitted = properties.length - shown.length;
  return {
    properties: shown.map(({ name, label, meaning, node, bytes }, at) => {
      const table = at < SHOWN_TABLES ? tableHead(tree, node) : undefined;
      return {
        name,
        label,
        meaning,
        node,
        bytes,
        text: table
          ? plural(table.rowCount, listItems(tree, node) ? 'item' : 'row')
          : preview(tree, node, SHOWN_CHARS),
        isText: tree.isString(node),
        table,
      };
    }),
    omitted: omitted > 0 ? plural(omitted, 'smaller value') : undefined,
  };
}
