import { deflateSync, gzipSync } from 'fflate';
import { base64Length } from '../../codec/base64.ts';
import { formatBytes } from '../../lib/format.ts';
import type { Finding } from '../../model/finding.ts';
import type { NamedState } from '../../naming/named-state.ts';
const WORTH_COMPRESSING_CHARS = 20_000;
/** A longer payload is judged by a sample. */
const WHOLE_BYTES = 200_000;
const PIECES = 6;
const PIECE_BYTES = 4000;
const WINDOW_BYTES = 32_768;

export function* compressible({
  state: { tree, status, compression, chars, signatureBytes },
}: NamedState): Generator<Finding> {
  if (!tree || status !== 'decoded' || compression.length > 0 || chars < WORTH_COMPRESSING_CHARS)
    return;
  const payload = tree.bytes.subarray(0, tree.payloadBytes);
  const isEstimate = payload.length > WHOLE_BYTES;
  const packedBytes = isEstimate ? estimatePacked(payload) : gzipSync(payload).length;
  const packedChars = base64Length(packedBytes + signatureBytes);
  if (packedChars > chars * 0.7) return;
  yield {
    id: 'compression',
    severity: 'info',
    savesChars: chars - packedChars,
    title: `gzip would shrink the field from ${formatBytes(chars)} to ${isEstimate ? 'about ' : ''}${formatBytes(packedChars)}${isEstimate ? ', judging by a sample' : ''}.`,
    fix: 'Turn off what is not needed first. For the rest, compress in a PageStatePersister and pass the bytes through its StateFormatter, so that they are still signed. HTTP compression does not help a postback.',
  };
}

/** Each piece is packed with what precedes it as its dictionary, as it would be in the whole. */
function estimatePacked(payload: Uint8Array): number {
  let packed = 0;
  for (let piece = 0; piece < PIECES; piece++) {
    const start = Math.floor(((piece + 0.5) * payload.length) / PIECES - PIECE_BYTES / 2);
    packed += deflateSync(payload.subarray(start, start + PIECE_BYTES), {
      dictionary: payload.subarray(Math.max(0, start - WINDOW_BYTES), start),
      mem: 3,
    }).length;
  }
  return Math.round((packed * payload.length) / (PIECES * PIECE_BYTES));
}
