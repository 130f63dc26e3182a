import { hasAnyKey } from '../../shape.ts';
import type { ControlKind } from '../kind.ts';

export const calendar: ControlKind = {
  name: 'Calendar',
  isState: (shape) => shape.slots === 10 && hasAnyKey(shape, ['SD', 'VisibleDate', 'TodaysDate']),
  // A day's link posts the number of days since 2000, and a month's the same after a V.
  isElement: (element) =>
    element.tag === 'table' &&
    element.startsWith(({ postBack }) => /^V?\d{3,5}$/.test(postBack?.argument ?? ''), 8),
  remedy: () => ({
    risk: 'risky',
    change: 'Keep its view state on, and select fewer dates.',
    reason: 'It posts only the last click, so it would forget the selection and the month.',
  }),
};
