import { Gunzip, Inflate, Unzlib } from 'fflate';
import { concatBytes, startsWithBytes } from './bytes.ts';
import { DecodeError, tooLarge } from './errors.ts';
import { LIMITS } from './limits.ts';

export type Compression = 'gzip' | 'deflate' | 'zlib' | 'zip' | 'bzip2';

export interface Decompressed {
  /** As much as could be unpacked. */
  bytes: Uint8Array;
  failure?: DecodeError;
}

type Sink = (chunk: Uint8Array) => void;

/** Deflate expands at most about 1,000-fold, so one such step cannot run far past the limit. */
const STEP_BYTES = 16 * 1024;

const UNPACKERS: Record<string, (bytes: Uint8Array, sink: Sink) => void> = {
  gzip: (bytes, sink) => feed(new Gunzip(sink), bytes),
  zlib: (bytes, sink) => feed(new Unzlib(sink), bytes),
  deflate: (bytes, sink) => feed(new Inflate(sink), bytes),
};

/** Raw deflate has no header, so it is the guess for everything else. */
export function guessCompression(bytes: Uint8Array): Compression {
  if (startsWithBytes(bytes, [0x1f, 0x8b, 0x08])) return 'gzip';
  const isZlib = (bytes[0] & 0x8f) === 0x08 && ((bytes[0] << 8) | bytes[1]) % 31 === 0;
  return isZlib ? 'zlib' : 'deflate';
}

export function decompress(bytes: Uint8Array, compression: Compression): Decompressed {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    UNPACKERS[compression](bytes, (chunk) => {
      size += chunk.length;
      if (size > LIMITS.decompressedBytes) throw tooLarge('decompressedBytes');
      chunks.push(chunk);
    });
    return { bytes: concatBytes(chunks) };
  } catch (error) {
    // The start is enough to tell whether it was state that broke the limit.
    if (error instanceof DecodeError && error.reason === 'too-large')
      return { bytes: chunks[0] ?? new Uint8Array(), failure: error };
    const failure = new DecodeError(
      'invalid',
      `its ${compression} data is cut short or changed`,
      size,
    );
    return { bytes: concatBytes(chunks), failure };
  }
}

function feed(stream: { push(chunk: Uint8Array, final: boolean): void }, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; at += STEP_BYTES)
    stream.push(bytes.subarray(at, at + STEP_BYTES), false);
  // Ending in a step of its own keeps what a stream that is cut short has given so far.
  stream.push(new Uint8Array(), true);
}
