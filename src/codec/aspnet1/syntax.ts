// The text form of ASP.NET 1.x's LosFormatter.
import { decodeUtf8 } from '../../lib/bytes.ts';

export const OPEN = 0x3c;
export const CLOSE = 0x3e;
export const SEPARATOR = 0x3b;
export const ARRAY_MARK = 0x40;
const ESCAPE = 0x5c;

export const PRESET_TYPES = [
  'System.Object',
  'System.Web.UI.WebControls.Unit',
  'System.Drawing.Color',
  'System.Int16',
  'System.Int64',
];
/** A type that is spelled out gets the next number from here. */
export const FIRST_TYPE_NUMBER = 50;

/** Where the next delimiter stands, or the length if there is none. */
export function wordEnd(bytes: Uint8Array, start: number): number {
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === ESCAPE) at++;
    else if (byte === OPEN || byte === CLOSE || byte === SEPARATOR) return at;
  }
  return bytes.length;
}

export function readWord(bytes: Uint8Array, start: number): string {
  const word = decodeUtf8(bytes, start, wordEnd(bytes, start));
  return word === '\\e' ? '' : word.includes('\\') ? word.replace(/\\([^])/g, '$1') : word;
}

export function escapeWord(text: string): string {
  return text === '' ? '\\e' : text.replace(/[\\<>;]/g, '\\$&');
}

export function startsLikeAspnet1(bytes: Uint8Array): boolean {
  return /^([tplhb]<|i<-?\d|o<[tf]>|@[\w.,= ]*<)/.test(decodeUtf8(bytes.subarray(0, 200)));
}
