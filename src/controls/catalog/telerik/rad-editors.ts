import type { ControlKind } from '../kind.ts';
import { TURN_OFF } from '../remedies/words.ts';
import { hasRootClass } from './telerik.ts';

// The layout of these controls' state is unconfirmed, so only their elements tell them.

export const radEditor: ControlKind = {
  name: 'RadEditor',
  role: 'collection',
  isElement: hasRootClass('RadEditor'),
  remedy: () => ({
    risk: 'risky',
    change: `Check that it is never hidden and has no TextChanged handler. Then add ${TURN_OFF}, as Telerik advises.`,
    reason:
      'It posts its content, so do not set that again in Page_Load: it would discard what was typed. Tools that code adds must be added on every request.',
  }),
};

export const radScheduler: ControlKind = {
  name: 'RadScheduler',
  role: 'collection',
  isElement: hasRootClass('RadScheduler'),
  remedy: () => ({
    risk: 'risky',
    change: 'Bind only the appointments between VisibleRangeStart and VisibleRangeEnd.',
    reason:
      'Telerik also allows turning its view state off. It must then be bound on every load, and appointments may have changed between two requests.',
  }),
};
