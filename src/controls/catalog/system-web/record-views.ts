import { boundCount, childTable, partKind, type ControlKind } from '../kind.ts';
import { rowsRemedy } from '../remedies/rows.ts';

// The two controls that show one record at a time.

const PAGE_COUNT = 6;

const recordView: ControlKind = {
  role: 'repeater',
  rendersTable: true,
  showsOneRecord: true,
  // `_!ItemCount` is the number of records that it can page through.
  items: { noun: 'record', count: ({ shape }) => Math.min(1, boundCount(shape) ?? 0) },
  controlState: {
    lengths: [7],
    slots: {
      1: 'PageIndex',
      2: 'DefaultMode',
      3: 'CurrentMode',
      4: 'DataKeyNames',
      5: 'DataKey',
      [PAGE_COUNT]: 'PageCount',
    },
    dataKeyNames: 4,
    agrees: (node, shape) =>
      shape.tree.value(shape.tree.child(node, PAGE_COUNT)) === boundCount(shape),
  },
  remedy: rowsRemedy,
};

const detailsTable = childTable(partKind('DetailsViewRow', partKind(undefined)));
const formTable = childTable(partKind('FormViewRow', partKind('TableCell')));

export const detailsView: ControlKind = {
  ...recordView,
  name: 'DetailsView',
  isState: ({ slots, isRepeating }) => isRepeating && slots === 15,
  part: () => detailsTable,
  slots: { 10: 'Fields', 14: 'GeneratedRows[]' },
};

export const formView: ControlKind = {
  ...recordView,
  name: 'FormView',
  isState: ({ slots, isRepeating }) => isRepeating && slots === 10,
  part: () => formTable,
  slots: { 7: 'OldValues' },
};
