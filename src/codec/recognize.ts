// Tells apart the kinds of field that cannot be decoded.

const GUID = /^\{?[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\}?$|^[0-9a-f]{32}$/i;
/** One cipher block and a SHA-1 signature, or two blocks of 3DES alone. */
const SMALLEST_CIPHERTEXT = 24;
const SAMPLE_BYTES = 4096;

export function looksLikeServerKey(text: string): boolean {
  return text.length <= 38 && GUID.test(text);
}

/** Ciphertext has no header, but it uses about as many byte values as chance would. */
export function looksEncrypted(bytes: Uint8Array): boolean {
  if (bytes.length < SMALLEST_CIPHERTEXT) return false;
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const expectedValues = 256 * (1 - (255 / 256) ** sample.length);
  const hasHighBytes = sample.filter((byte) => byte >= 0x80).length > sample.length / 8;
  return hasHighBytes && new Set(sample).size >= expectedValues * 0.75;
}
