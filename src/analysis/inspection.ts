import { serverKeyField, tooLongField } from '../codec/field.ts';
import type { FoundState } from '../sources/model.ts';
import { decodeState, withControls, type DecodedState } from './state.ts';

/** One found state with all that is worked out about it, each part when first asked for. */
export class Inspection {
  constructor(
    readonly found: FoundState,
    readonly state: DecodedState = decodeFound(found),
  ) {}
}

export function decodeFound({ text, chars, role }: FoundState): DecodedState {
  if (chars > text.length) return withControls(tooLongField(chars));
  return role === 'key' ? withControls(serverKeyField(text)) : decodeState(text);
}

/** Puts the state that holds a page's controls first, whichever field it is in. */
export function mainFirst(inspections: Inspection[]): Inspection[] {
  const [first] = inspections;
  if (!first || !['decoded', 'empty'].includes(first.state.status)) return inspections;
  const main = inspections.reduce((best, next) =>
    next.state.controlCount > best.state.controlCount ? next : best,
  );
  return [main, ...inspections.filter((other) => other !== main)];
}
