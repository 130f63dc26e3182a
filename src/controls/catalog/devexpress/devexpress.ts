import { hasAnyKey } from '../../shape.ts';
import type { ControlKind } from '../kind.ts';

/** Keeps the rest from being taken for System.Web's controls, whose arrays have the same lengths. */
export const otherDevExpress: ControlKind = {
  isState: (shape) => hasAnyKey(shape, ['_!UseViewState', 'DataSourceBound']),
};
