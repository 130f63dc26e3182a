import { sha256 } from '@noble/hashes/sha2.js';
import { encodeUtf8, toHex } from './bytes.ts';

/** V8 hashes longer strings by their length alone, which makes a Map of them quadratic. */
const HASHED_CHARS = 16_000;
/** One character for each byte, and another for every other byte. */
const byteText = new TextDecoder('windows-1252');

/** A short text that is equal only for equal content, to look that content up by in a Map. */
export function contentId(content: string | Uint8Array): string {
  const isText = typeof content === 'string';
  if (content.length > HASHED_CHARS)
    return `#${toHex(sha256(isText ? encodeUtf8(content) : content))}`;
  return `=${isText ? content : byteText.decode(content)}`;
}
