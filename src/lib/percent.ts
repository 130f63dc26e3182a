import { decodeUtf8, encodeUtf8 } from './bytes.ts';

const PERCENT = 0x25;
const PLUS = 0x2b;

/** Unlike decodeURIComponent, it survives a legacy code page and an escape that was cut off. */
export function decodePercent(text: string, plus: ' ' | '+'): string {
  if (!/[%+]/.test(text)) return text;
  const bytes = encodeUtf8(text);
  const plusByte = plus.charCodeAt(0);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const escaped =
      bytes[at] === PERCENT ? (hexDigit(bytes[at + 1]) << 4) | hexDigit(bytes[at + 2]) : -1;
    if (escaped >= 0) at += 2;
    bytes[length++] = escaped >= 0 ? escaped : bytes[at] === PLUS ? plusByte : bytes[at];
  }
  return decodeUtf8(bytes, 0, length);
}

function hexDigit(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = code | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : -1;
}
