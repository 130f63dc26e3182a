import { boundCount, partKind, type ControlKind } from '../kind.ts';
import { rowsRemedy } from '../remedies/rows.ts';

const item = partKind('DataListItem');

export const dataList: ControlKind = {
  name: 'DataList',
  role: 'repeater',
  isState: ({ slots, isRepeating }) => isRepeating && (slots === 8 || slots === 9),
  rendersTable: true,
  part: () => item,
  items: { noun: 'item', count: ({ shape }) => boundCount(shape) },
  remedy: rowsRemedy,
};
