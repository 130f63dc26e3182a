// Browsers give an extension a post's fields but not its length, so that is worked out.
import { encodeUtf8 } from '../lib/bytes.ts';
import type { FormField } from '../model/field.ts';

/** A boundary of the usual length, the part's header and the line ends. */
const PART_OVERHEAD = 87;
const UNESCAPED = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w *.-]/.test(String.fromCharCode(byte))),
);

export function encodedBytes(text: string, isMultipart = false): number {
  const bytes = encodeUtf8(text);
  let size = bytes.length;
  if (!isMultipart) for (let at = 0; at < bytes.length; at++) if (!UNESCAPED[bytes[at]]) size += 2;
  return size;
}

/** Exact for a urlencoded UTF-8 body whose values are all there, and otherwise close. */
export function bodyBytes(fields: readonly FormField[], isMultipart = false): number {
  const sizes = fields.map(
    ({ name, value, chars }) =>
      encodedBytes(name, isMultipart) +
      (chars ?? encodedBytes(value, isMultipart)) +
      (isMultipart ? PART_OVERHEAD : 2),
  );
  return sizes.reduce((sum, size) => sum + size, isMultipart ? PART_OVERHEAD >> 1 : -1);
}
