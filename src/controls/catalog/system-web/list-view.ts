import { boundCount, type ControlKind } from '../kind.ts';
import { rowsRemedy } from '../remedies/rows.ts';

const [DATA_KEYS, TOTAL, PAGE_SIZE] = [7, 8, 13];

export const listView: ControlKind = {
  name: 'ListView',
  role: 'repeater',
  isState: ({ slots, isRepeating }) => isRepeating && slots === 2,
  items: {
    noun: 'item',
    count({ shape, controlState }) {
      const { tree } = shape;
      // There is a key for each shown item, even without DataKeyNames. The bag has all pages' total.
      const keys = tree.childCount(tree.child(controlState, DATA_KEYS));
      return keys || boundCount(shape);
    },
  },
  slots: { 1: 'OldValues' },
  controlState: {
    lengths: [14],
    slots: {
      1: 'EditIndex',
      2: 'SelectedIndex',
      6: 'DataKeyNames',
      [DATA_KEYS]: 'DataKeys[]',
      [TOTAL]: 'TotalRowCount',
      12: 'StartRowIndex',
      [PAGE_SIZE]: 'MaximumRows',
    },
    editIndex: 1,
    dataKeyNames: 6,
    dataKeys: DATA_KEYS,
    agrees: (node, shape) => shape.tree.value(shape.tree.child(node, TOTAL)) === boundCount(shape),
  },
  remedy: rowsRemedy,
};
