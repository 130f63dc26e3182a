import { decodeField, serverKeyField, tooLongField, unreadField } from '../codec/field.ts';
import type { UnpackBudget } from '../codec/unpack-budget.ts';
import type { FoundState } from '../model/state.ts';
import { withControls, type DecodedState } from './decoded-state.ts';

/** States that are decoded together share a `budget` for what they unpack to. */
export function decodeFound(
  { text, chars, role, overLimit, key }: FoundState,
  budget?: UnpackBudget,
): DecodedState {
  if (key?.clear) {
    const clear = decodeField(key.clear, budget);
    return withControls({
      ...clear,
      chars,
      wireBytes: Math.floor((text.length * 3) / 4) - (text.slice(-2).split('=').length - 1),
      signatureBytes: key.signatureBytes ?? 0,
    });
  }
  if (overLimit) return withControls(unreadField('too-large', overLimit, chars));
  if (role === 'key')
    return withControls({ ...serverKeyField(text), chars, serverKey: text || undefined });
  const state = withControls(chars > text.length ? tooLongField(chars) : decodeField(text, budget));
  return key && state.status === 'encrypted'
    ? { ...state, problem: { message: key.message } }
    : state;
}
