import { decodeUtf8, encodeUtf8 } from '../lib/bytes.ts';

const ALPHABET = encodeUtf8('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const PAD = 0x3d;
const DIGITS = new Int8Array(256).fill(-1);
ALPHABET.forEach((code, digit) => (DIGITS[code] = digit));
/** Text is turned into bytes a block at a time, so the scratch space stays in the CPU's cache. */
const BLOCK_CHARS = 32 * 1024;
const encoder = new TextEncoder();
const block = new Uint8Array(BLOCK_CHARS);
const blockView = new DataView(block.buffer);

export interface Base64Result {
  /** Everything before `invalidAt`. */
  bytes: Uint8Array<ArrayBuffer>;
  /** The index of the first character that is not base64. */
  invalidAt?: number;
}

/** Padding is optional. Unlike `atob`, this keeps what stands before a bad character. */
export function decodeBase64(text: string): Base64Result {
  let length = text.length;
  while (length > 0 && length > text.length - 2 && text.charCodeAt(length - 1) === PAD) length--;
  const clean = length > BLOCK_CHARS ? decodeNatively(text) : undefined;
  // Native decoders skip some characters, which shows in the length.
  if (clean?.length === Math.floor((length * 3) / 4) && text.length % 4 === 0)
    return { bytes: clean };

  const bytes = new Uint8Array(Math.floor((length * 3) / 4) + 1);
  const output = new DataView(bytes.buffer);
  const whole = length - (length % 4);
  let at = 0;
  while (at < whole) {
    const wanted = Math.min(BLOCK_CHARS, whole - at);
    const { written } = encoder.encodeInto(text.slice(at, at + wanted), block);
    const done = decodeBlock(Math.min(wanted, written), output, (at / 4) * 3);
    at += done;
    if (done < wanted) break;
  }
  let size = (at / 4) * 3;
  for (let bits = 0, held = 0; at < length; at++) {
    const digit = DIGITS[text.charCodeAt(at)] ?? -1;
    if (digit < 0) return { bytes: bytes.subarray(0, size), invalidAt: at };
    held = (held << 6) | digit;
    bits += 6;
    if (bits >= 8) bytes[size++] = held >> (bits -= 8);
  }
  return { bytes: bytes.subarray(0, size) };
}

interface Host {
  Uint8Array: { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
  Buffer?: {
    from(text: string, encoding: 'base64'): Uint8Array<ArrayBuffer>;
    byteLength(text: string): number;
  };
}

/** Several times as fast as the loop below, where the host has a decoder and the text is clean. */
function decodeNatively(text: string): Uint8Array<ArrayBuffer> | undefined {
  const host = globalThis as Host;
  try {
    if (host.Uint8Array.fromBase64) return host.Uint8Array.fromBase64(text);
  } catch {
    return undefined;
  }
  // Node's also takes the URL-safe alphabet, and the low byte of any character.
  if (host.Buffer?.byteLength(text) !== text.length || text.includes('-') || text.includes('_'))
    return undefined;
  const { buffer, byteOffset, length } = host.Buffer.from(text, 'base64');
  return new Uint8Array(buffer, byteOffset, length);
}

/** Returns how many characters were good. Each store spills a fourth byte, which the next overwrites. */
function decodeBlock(length: number, output: DataView, start: number): number {
  let at = 0;
  for (let to = start; at + 4 <= length; at += 4, to += 3) {
    const four = blockView.getUint32(at, true);
    const bits =
      (DIGITS[four & 255] << 18) |
      (DIGITS[(four >> 8) & 255] << 12) |
      (DIGITS[(four >> 16) & 255] << 6) |
      DIGITS[four >>> 24];
    if (bits < 0) break;
    output.setInt32(to, bits << 8);
  }
  return at;
}

export function base64Length(byteCount: number): number {
  return Math.ceil(byteCount / 3) * 4;
}

export function encodeBase64(bytes: Uint8Array): string {
  const codes = new Uint8Array(base64Length(bytes.length));
  for (let at = 0, to = 0; at < bytes.length; at += 3, to += 4) {
    const left = bytes.length - at;
    const bits =
      (bytes[at] << 16) | (left > 1 ? bytes[at + 1] << 8 : 0) | (left > 2 ? bytes[at + 2] : 0);
    codes[to] = ALPHABET[bits >> 18];
    codes[to + 1] = ALPHABET[(bits >> 12) & 63];
    codes[to + 2] = left > 1 ? ALPHABET[(bits >> 6) & 63] : PAD;
    codes[to + 3] = left > 2 ? ALPHABET[bits & 63] : PAD;
  }
  return decodeUtf8(codes);
}
