import { boundCount, childTable, partKind, type ControlKind, type SavedControl } from '../kind.ts';
import { rowsRemedy } from '../remedies/rows.ts';

const fieldCell = partKind('DataControlFieldCell');
/** A header's, a pager's or the empty row's cell is of another class. */
const otherCell = partKind(undefined);
const row: ControlKind = {
  ...partKind('GridViewRow'),
  part: ({ parentIndex, isAlone }) => (parentIndex === 0 || isAlone ? otherCell : fieldCell),
};
const table = childTable(row);

const [DATA_KEYS, PAGE_COUNT] = [7, 8];

export const gridView: ControlKind = {
  name: 'GridView',
  role: 'repeater',
  // It has 13 slots before ASP.NET 4.0, and 16 on Mono.
  isState: ({ slots, isRepeating }) => isRepeating && [13, 16, 17].includes(slots),
  rendersTable: true,
  part: () => table,
  items: { noun: 'row', count: countRows },
  slots: { 1: 'Columns', 10: 'OldValues', 12: 'GeneratedColumns[]' },
  controlState: {
    lengths: [10, 12],
    slots: {
      1: 'EditIndex',
      2: 'PageIndex',
      3: 'SelectedIndex',
      4: 'SortExpression',
      5: 'SortDirection',
      6: 'DataKeyNames',
      [DATA_KEYS]: 'DataKeys[]',
      [PAGE_COUNT]: 'PageCount',
    },
    editIndex: 1,
    dataKeyNames: 6,
    dataKeys: DATA_KEYS,
    agrees(node, shape) {
      const { tree } = shape;
      const keys = tree.childCount(tree.child(node, DATA_KEYS));
      const isOnePage = tree.value(tree.child(node, PAGE_COUNT)) === 1;
      return keys > 0 && isOnePage ? keys === boundCount(shape) : undefined;
    },
  },
  remedy: rowsRemedy,
};

/** With paging, `_!ItemCount` is the total of all pages, so the shown rows must be counted. */
function countRows({ controls, control, shape, controlState }: SavedControl): number | undefined {
  const { tree } = shape;
  const total = boundCount(shape);
  const keys = tree.childCount(tree.child(controlState, DATA_KEYS));
  if (keys > 0) return keys;
  if (!total || tree.value(tree.child(controlState, PAGE_COUNT)) === 1) return total;
  const rows = controls.children(control).flatMap((only) => controls.children(only));
  // The header is child 0, and hidden footers and pagers save no cells.
  const cellCounts = rows
    .filter((each) => controls.key(each) !== 0)
    .map((each) => controls.children(each).length)
    .filter((cells) => cells > 0);
  if (cellCounts.length === 0) return undefined;
  const hasFooter =
    cellCounts.length > 2 && cellCounts.slice(0, -1).every((cells) => cells !== cellCounts.at(-1));
  return Math.min(total, cellCounts.length - Number(hasFooter));
}
