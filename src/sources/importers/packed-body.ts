import { decompress, guessCompression } from '../../codec/compression.ts';
import { UnpackBudget } from '../../codec/unpack-budget.ts';
import { decodeText } from '../../lib/text-encoding.ts';

/** The text of a body that a proxy saved as it was sent. Tools often unpack one and keep the header. */
export function unpackedText(body: Uint8Array, budget: UnpackBudget, contentEncoding = ''): string {
  const compression = guessCompression(body);
  const isPacked = compression === 'gzip' || /deflate/i.test(contentEncoding);
  const unpacked = isPacked ? decompress(body, compression, budget) : undefined;
  if (unpacked?.failure?.reason === 'too-large') throw unpacked.failure;
  return decodeText(
    unpacked && (compression === 'gzip' || !unpacked.failure) ? unpacked.bytes : body,
  ).text;
}
