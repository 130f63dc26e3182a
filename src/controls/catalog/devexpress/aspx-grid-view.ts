import { findCollection } from '../../collections.ts';
import type { ControlKind } from '../kind.ts';
import { TURN_OFF } from '../remedies/words.ts';

const COLUMNS = 6;
const DATA_ROW = /^_?DXDataRow\d+$/;

/** Its tables, rows and cells are saved under IDs that it makes up. A cell holds a template's content. */
const part: ControlKind = {
  role: 'part',
  part: ({ index, parentIndex }) =>
    typeof index === 'number' && /^tc|^cell/.test(String(parentIndex)) ? undefined : part,
};

export const aspxGridView: ControlKind = {
  name: 'ASPxGridView',
  role: 'repeater',
  isState: ({ tree, own, slots }) =>
    slots > COLUMNS &&
    /^DevExpress\..*GridView\w*Column$/.test(findCollection(tree, own)?.itemClass ?? ''),
  isElement: (element) =>
    element.classes.some((name) => name.startsWith('dxgvControl')) ||
    element.hasCompanion('_DXMainTable'),
  part: () => part,
  items: {
    noun: 'row',
    // Rows are in view state only as far as their templates save anything.
    count({ controls, control }) {
      let rows = 0;
      for (let each = control + 1; each < controls.ends[control]; each++)
        rows += Number(DATA_ROW.test(String(controls.key(each))));
      return rows || undefined;
    },
    rowId: DATA_ROW,
  },
  slots: { [COLUMNS]: 'Columns' },
  remedy: () => ({
    risk: 'risky',
    change: `Keep its view state on, and put ${TURN_OFF} on the controls in its templates that only display, or use plain columns for them.`,
    reason:
      'What is here is its columns and its templates’ content. Its rows are cached in a field of its own, which turning view state off does not remove. Columns that code adds would have to be added on every request.',
  }),
};
