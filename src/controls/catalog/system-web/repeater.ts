import { boundCount, partKind, type ControlKind } from '../kind.ts';
import { rowsRemedy } from '../remedies/rows.ts';

const item = partKind('RepeaterItem');

export const repeater: ControlKind = {
  name: 'Repeater',
  role: 'repeater',
  isState: ({ family, isRepeating }) => family === 'plain' && isRepeating,
  part: () => item,
  items: { noun: 'item', count: ({ shape }) => boundCount(shape) },
  remedy: rowsRemedy,
};

/** A control of another class that derives from one of ASP.NET's data-bound base classes. */
export const otherRepeater: ControlKind = {
  role: 'repeater',
  isState: ({ isRepeating }) => isRepeating,
  items: repeater.items,
  remedy: rowsRemedy,
};
