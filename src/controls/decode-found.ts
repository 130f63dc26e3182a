import { decodeField, serverKeyField, tooLongField, unreadField } from '../codec/field.ts';
import type { FoundState } from '../model/state.ts';
import { decodeState, withControls, type DecodedState } from './decoded-state.ts';

export function decodeFound({ text, chars, role, overLimit, key }: FoundState): DecodedState {
  if (key?.clear) {
    const clear = decodeField(key.clear);
    return withControls({
      ...clear,
      chars,
      wireBytes: Math.floor((text.length * 3) / 4) - (text.slice(-2).split('=').length - 1),
      signatureBytes: key.signatureBytes ?? 0,
    });
  }
  if (overLimit) return withControls(unreadField('too-large', overLimit, chars));
  if (chars > text.length) return withControls(tooLongField(chars));
  const state = role === 'key' ? withControls(serverKeyField(text)) : decodeState(text);
  return key && state.status === 'encrypted'
    ? { ...state, problem: { message: key.message } }
    : state;
}
