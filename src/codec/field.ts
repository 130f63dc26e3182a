import { decodeBase64, encodeBase64, type Base64Result } from './base64.ts';
import type { Compression } from './compression.ts';
import type { DecodeError } from './errors.ts';
import { LIMIT_MESSAGES, LIMITS } from './limits.ts';
import { looksEncrypted, looksLikeServerKey } from './recognize.ts';
import { readings, type Repaired } from './repair.ts';
import type { Tree } from './tree.ts';
import type { UnpackBudget } from './unpack-budget.ts';
import { startsLikeState, unwrap } from './unwrap.ts';
import { Kind } from './value.ts';

export type Status =
  'decoded' | 'partial' | 'encrypted' | 'server-side' | 'empty' | 'unrecognized' | 'too-large';

export interface Problem {
  message: string;
  /** Where in the payload the damage starts. */
  offset?: number;
}

export interface Decoding {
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
  /** Set where the text had to be mended: the clean text, and what was wrong with it. */
  repaired?: Repaired;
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

const UNPADDED = 'missing its = padding';
/** A payload that fails this early, in random-looking bytes, only happened to start like one. */
const CHANCE_NODES = 2;

/** Decodes one field's value, chunks joined. It never throws on bad input. */
export function decodeField(text: string, budget?: UnpackBudget): Decoding {
  const chars = text.length;
  if (chars > LIMITS.fieldChars) return tooLongField(chars);
  if (text.trim() === '') return unreadField('empty', MESSAGES.empty, 0);
  if (looksLikeServerKey(text)) return serverKeyField(text);
  const base64 = decodeBase64(text);
  if (base64.invalidAt === undefined) return decodeReading({ text, repairs: [] }, base64, budget);
  let best: Decoding | undefined;
  for (const reading of readings(text)) {
    const field = decodeReading(reading, decodeBase64(reading.text), budget);
    if (!best || soundness(field) > soundness(best)) best = field;
    if (soundness(field) === Infinity) break;
  }
  return best!;
}

/** Ranks the readings of one text. One that decodes whole, with its padding, is the right one. */
function soundness({ status, tree, wireBytes, repaired }: Decoding): number {
  const isPadded = !repaired?.repairs.includes(UNPADDED);
  if (status === 'too-large' || (status === 'decoded' && isPadded)) return Infinity;
  if (status === 'encrypted') return 1 + Number(wireBytes % 4 === 0) + Number(isPadded);
  return tree ? (status === 'partial' ? 0.5 : 4) + tree.count / (tree.count + 1) : 0;
}

function decodeReading(
  { text, repairs }: Repaired,
  { bytes, invalidAt }: Base64Result,
  budget?: UnpackBudget,
): Decoding {
  const field = decodeBytes(bytes, text.length, budget);
  if (field.status === 'too-large') return field;
  if (invalidAt !== undefined) {
    const cause = `character ${invalidAt + 1}, ${JSON.stringify(text[invalidAt])}, is not base64`;
    if (!field.tree)
      return unreadField(
        'unrecognized',
        `This is not view state as ASP.NET writes it: ${cause}.`,
        text.length,
      );
    Object.assign(field, { status: 'partial', problem: damage(cause, field.tree.payloadBytes) });
  }
  const isWhole = field.tree
    ? field.status !== 'partial'
    : field.status === 'encrypted' && bytes.length % 4 === 0;
  if (isWhole && text.length % 4 !== 0) {
    const padded = encodeBase64(bytes);
    return {
      ...field,
      chars: padded.length,
      repaired: { text: padded, repairs: [...repairs, UNPADDED] },
    };
  }
  return repairs.length > 0 && field.status !== 'unrecognized'
    ? { ...field, repaired: { text, repairs } }
    : field;
}

function decodeBytes(bytes: Uint8Array, chars: number, budget?: UnpackBudget): Decoding {
  const unwrapped = unwrap(bytes, budget);
  const unread = (status: Status, message: string): Decoding => ({
    ...unreadField(status, message, chars),
    wireBytes: bytes.length,
    compression: unwrapped?.compression ?? [],
  });
  const early =
    unwrapped?.payload?.failure?.reason === 'invalid' &&
    unwrapped.payload.tree.count < CHANCE_NODES;
  if (
    !unwrapped ||
    (early && bytes.length % 4 === 0 && unwrapped.compression.length === 0 && looksEncrypted(bytes))
  ) {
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
    if (unwrapped.ciphertext) return unread('encrypted', MESSAGES.encrypted);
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

export function serverKeyField(key: string): Decoding {
  return { ...unreadField('server-side', MESSAGES.serverSide, key.length), serverKey: key };
}

export function tooLongField(chars: number): Decoding {
  return unreadField('too-large', LIMIT_MESSAGES.fieldChars, chars);
}

/** Whether a hidden field of any name holds a payload, judged by its first characters. */
export function textStartsLikeState(text: string): boolean {
  const head = text.slice(0, 2048);
  if (head.length < 8) return false;
  const base64 = decodeBase64(head);
  if (base64.invalidAt === undefined) return startsLikeState(base64.bytes);
  const [likeliest] = readings(head);
  return startsLikeState(decodeBase64(likeliest.text).bytes);
}

export function unreadField(status: Status, message: string, chars: number): Decoding {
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
