import bzip2 from '@openpgp/seek-bzip';
import { Gunzip, Inflate, Unzip, UnzipInflate, Unzlib } from 'fflate';
import { concatBytes, decodeUtf8, startsWithBytes } from '../lib/bytes.ts';
import { ByteReader } from './byte-reader.ts';
import { DecodeError, tooLarge } from './errors.ts';
import { LIMITS } from './limits.ts';
import type { UnpackBudget } from './unpack-budget.ts';

export type Compression = 'gzip' | 'deflate' | 'zlib' | 'zip' | 'bzip2';

export interface Decompressed {
  /** As much as could be unpacked. */
  bytes: Uint8Array;
  failure?: DecodeError;
}

type Sink = (chunk: Uint8Array) => void;

/** Deflate expands at most about 1,000-fold, so one such step cannot run far past the limit. */
const STEP_BYTES = 16 * 1024;

const UNPACKERS: Record<Compression, (bytes: Uint8Array, sink: Sink) => void> = {
  gzip: (bytes, sink) => feed(new Gunzip(sink), bytes),
  zlib: (bytes, sink) => feed(new Unzlib(sink), bytes),
  deflate: (bytes, sink) => feed(new Inflate(sink), bytes),
  zip: unzipFirstEntry,
  bzip2: unbzip2,
};

/** Raw deflate has no header, so it is the guess for everything else. */
export function guessCompression(bytes: Uint8Array): Compression {
  if (startsWithBytes(bytes, [0x1f, 0x8b, 0x08])) return 'gzip';
  if (startsWithBytes(bytes, [0x50, 0x4b, 0x03, 0x04])) return 'zip';
  if (/^BZh[1-9]1AY&SY/.test(decodeUtf8(bytes.subarray(0, 10)))) return 'bzip2';
  const isZlib = (bytes[0] & 0x8f) === 0x08 && ((bytes[0] << 8) | bytes[1]) % 31 === 0;
  return isZlib ? 'zlib' : 'deflate';
}

export function decompress(
  bytes: Uint8Array,
  compression: Compression,
  budget?: UnpackBudget,
): Decompressed {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    UNPACKERS[compression](bytes, (chunk) => {
      size += chunk.length;
      if (size > LIMITS.decompressedBytes) throw tooLarge('decompressedBytes');
      budget?.spend(chunk.length);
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

/** A persister writes one entry. */
function unzipFirstEntry(bytes: Uint8Array, sink: Sink): void {
  let isTaken = false;
  const archive = new Unzip((entry) => {
    if (isTaken || entry.name.endsWith('/')) return;
    isTaken = true;
    entry.ondata = (error, chunk) => {
      if (error) throw error;
      sink(chunk);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  feed(archive, bytes);
}

/** The entries of a zip archive whose names match. One that is cut short gives those before the cut. */
export function unzipEntries(
  bytes: Uint8Array,
  names: RegExp,
  budget: UnpackBudget,
): Map<string, Uint8Array> {
  const entries = new Map<string, Uint8Array>();
  let overrun: DecodeError | undefined;
  const archive = new Unzip((entry) => {
    const chunks: Uint8Array[] = [];
    // An entry that is not started would be held in memory.
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw overrun ?? error;
      try {
        budget.spend(chunk.length);
      } catch (limit) {
        throw (overrun = limit as DecodeError);
      }
      if (!names.test(entry.name)) return;
      chunks.push(chunk);
      if (isLast) entries.set(entry.name, concatBytes(chunks));
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  try {
    feed(archive, bytes);
  } catch {
    if (overrun) throw overrun;
  }
  return entries;
}

function unbzip2(bytes: Uint8Array, sink: Sink): void {
  // This reader throws at the end of the bytes, where the library's own would give zeros for ever.
  const reader = new ByteReader(bytes);
  const read = (buffer: Uint8Array, offset: number, length: number): number => {
    buffer.set(reader.slice(length), offset);
    return length;
  };
  const chunk = new Uint8Array(STEP_BYTES);
  let size = 0;
  const flush = (): void => {
    const full = chunk.slice(0, size);
    size = 0;
    sink(full);
  };
  const writeByte = (byte: number): void => {
    chunk[size++] = byte;
    if (size === chunk.length) flush();
  };
  try {
    bzip2.decode({ readByte: () => reader.byte(), read }, { writeByte });
  } finally {
    flush();
  }
}
