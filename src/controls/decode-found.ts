import { decodeField, serverKeyField, tooLongField, unreadField } from '../codec/field.ts';
import type { UnpackBudget } from '../codec/unpack-budget.ts';
import type { FoundState } from '../model/state.ts';
import { withControls, type DecodedState } from './decoded-state.ts';

const ENCRYPTED_ON_REQUEST =
  'The state is encrypted, and __VIEWSTATEENCRYPTED shows that the page or a control asked for it, as any grid with DataKeyNames does. Reading it takes the application’s own machineKey. Or set ViewStateEncryptionMode="Never" in the @ Page directive on a test server; that does not help where the application targets ASP.NET 4.5 or later, which always encrypts.';

const SHORTENED =
  'This is only the start of the state: the error page, or whoever copied it, shortened the value with an ellipsis. That says nothing against the state itself. The error page’s HTML source has the whole value in its closing comment.';

/** States that are decoded together share a `budget` for what they unpack to. */
export function decodeFound(
  { text, chars, role, overLimit, key, isEncryptedOnRequest, isShortened }: FoundState,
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
  if (isShortened && state.status !== 'decoded')
    return { ...state, problem: { message: SHORTENED } };
  if (state.status !== 'encrypted') return state;
  const message = key?.message ?? (isEncryptedOnRequest ? ENCRYPTED_ON_REQUEST : undefined);
  return message === undefined ? state : { ...state, problem: { message } };
}
