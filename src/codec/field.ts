import { decodeBase64 } from './base64.ts';
import type { Compression } from './compression.ts';
import type { DecodeError } from './errors.ts';
import { LIMIT_MESSAGES, LIMITS } from './limits.ts';
import { looksEncrypted, looksLikeServerKey } from './recognize.ts';
import type { Tree } from './tree.ts';
import { startsLikeState, unwrap } from './unwrap.ts';
import { Kind } from './value.ts';

export type Status =
  'decoded' | 'partial' | 'encrypted' | 'server-side' | 'empty' | 'unrecognized' | 'too-large';

export interface Problem {
  message: string;
  /** Where in the payload the damage starts. */
  offset?: number;
}

export interface DecodedField {
  status: Status;
  problem?: Problem;
  chars: number;
  /** The bytes that the base64 stands for. */
  wireBytes: number;
  compression: Compression[];
  tree?: Tree;
  paddingBytes: number;
  signatureBytes: number;
  /** What the server looks the state up by. */
  serverKey?: string;
}

const MESSAGES = {
  empty:
    'The field is empty. View state is turned off for this page, or the application keeps it somewhere else.',
  encrypted:
    'The state is encrypted, as it is by default in applications that target ASP.NET 4.5 or later. Its size is known; reading it takes the application’s own machineKey.',
  oddCipher: ' Its length fits no cipher, so it was probably cut short as well.',
  serverSide:
    'The state is kept on the server, and the page holds only its key. The stored .vs file or database column can be opened here.',
  unrecognized:
    'This is not view state in any known form: it has no ASP.NET header, and is neither compressed nor encrypted.',
};

/** Decodes one field's value, chunks joined. It never throws on bad input. */
export function decodeField(text: string): DecodedField {
  const chars = text.length;
  if (chars > LIMITS.fieldChars) return tooLongField(chars);
  if (text.trim() === '') return unreadField('empty', MESSAGES.empty, 0);
  if (looksLikeServerKey(text)) return serverKeyField(text);
  const { bytes, invalidAt } = decodeBase64(text);
  const field = decodeBytes(bytes, chars);
  if (invalidAt === undefined || field.status === 'too-large') return field;
  const cause = `character ${invalidAt + 1}, ${JSON.stringify(text[invalidAt])}, is not base64`;
  if (field.tree)
    return { ...field, status: 'partial', problem: damage(cause, field.tree.payloadBytes) };
  return unreadField(
    'unrecognized',
    `This is not view state as ASP.NET writes it: ${cause}.`,
    chars,
  );
}

/** Decodes what a field's base64 stands for, or what its ciphertext hid. */
export function decodeBytes(bytes: Uint8Array, chars: number): DecodedField {
  const unwrapped = unwrap(bytes);
  const unread = (status: Status, message: string): DecodedField => ({
    ...unreadField(status, message, chars),
    wireBytes: bytes.length,
    compression: unwrapped?.compression ?? [],
  });
  if (!unwrapped) {
    if (!looksEncrypted(bytes)) return unread('unrecognized', MESSAGES.unrecognized);
    return unread(
      'encrypted',
      MESSAGES.encrypted + (bytes.length % 4 === 0 ? '' : MESSAGES.oddCipher),
    );
  }
  const { payload, compression } = unwrapped;
  const failure =
    [unwrapped.failure, payload?.failure].find((error) => error?.reason === 'too-large') ??
    unwrapped.failure ??
    payload?.failure;
  if (failure?.reason === 'too-large') return unread('too-large', failure.message);
  if (!payload) {
    if (failure) return { ...unread('partial', ''), problem: explainDamage(failure) };
    return unread(
      'unrecognized',
      `The field holds ${compression.join(' and ')} data, but there is no view state inside.`,
    );
  }
  const { tree, paddingBytes, signatureBytes } = payload;
  const field = { chars, wireBytes: bytes.length, compression, tree, paddingBytes, signatureBytes };
  if (failure) return { ...field, status: 'partial', problem: explainDamage(failure) };
  const serverKey = sessionKey(tree);
  if (serverKey === undefined) return { ...field, status: 'decoded' };
  return { ...field, status: 'server-side', serverKey, problem: { message: MESSAGES.serverSide } };
}

export function serverKeyField(key: string): DecodedField {
  return { ...unreadField('server-side', MESSAGES.serverSide, key.length), serverKey: key };
}

export function tooLongField(chars: number): DecodedField {
  return unreadField('too-large', LIMIT_MESSAGES.fieldChars, chars);
}

/** Whether a hidden field of any name holds a payload, judged by its first characters. */
export function textStartsLikeState(text: string): boolean {
  return text.length >= 8 && startsLikeState(decodeBase64(text.slice(0, 2048)).bytes);
}

export function unreadField(status: Status, message: string, chars: number): DecodedField {
  return {
    status,
    problem: { message },
    chars,
    wireBytes: 0,
    compression: [],
    paddingBytes: 0,
    signatureBytes: 0,
  };
}

/** SessionPageStatePersister writes Pair(true, key) or Pair(false, Pair(key, controlState)). */
function sessionKey(tree: Tree): string | undefined {
  const isKey = (text: string | undefined): boolean =>
    text !== undefined && /^[0-9a-f]{14,16}$/i.test(text);
  if (tree.kind(0) !== Kind.Pair || tree.kind(1) !== Kind.Boolean) return undefined;
  const second = tree.child(0, 1);
  const key = tree.text(tree.kind(second) === Kind.Pair ? tree.child(second, 0) : second);
  return isKey(key) ? key : undefined;
}

function explainDamage({ reason, message, offset = 0 }: DecodeError): Problem {
  const hint =
    reason === 'ends-early'
      ? 'It was probably cut short by a proxy, a log, a length limit or an incomplete copy.'
      : 'Something changed it after the server wrote it, or a part of it is missing.';
  return { offset, message: `${damage(message, offset).message} ${hint}` };
}

function damage(cause: string, offset: number): Problem {
  return { offset, message: `The state is damaged at byte ${offset}: ${cause}.` };
}
