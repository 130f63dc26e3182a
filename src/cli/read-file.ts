import { createReadStream, openAsBlob } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { LIMITS } from '../codec/limits.ts';
import { readBlob } from '../input/read-blob.ts';
import { readInput } from '../input/read-input.ts';
import type { Input } from '../model/input.ts';
import { UserError } from './terminal.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder with no file to read',
  ENOTDIR: 'it is no folder',
  EACCES: 'permission denied',
};

/** Reads a file, or standard input for `-`, and stops as soon as it proves larger than the limit. */
export async function loadInput(path: string): Promise<Input> {
  let bytes: Buffer;
  try {
    const file = path === '-' ? undefined : await stat(path);
    if (file && file.size > LIMITS.fileBytes) return await readBlob(await openAsBlob(path));
    bytes = file?.isFile()
      ? await readFile(path)
      : await readUpToLimit(file ? createReadStream(path) : process.stdin);
  } catch (error) {
    throw cannotRead(path, error);
  }
  // A plain view: Buffer's own slicing is slower, and differs from Uint8Array's.
  return readInput(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length));
}

async function readUpToLimit(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > LIMITS.fileBytes) break;
  }
  return Buffer.concat(chunks);
}

export function cannotRead(path: string, error: unknown): UserError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new UserError(`cannot read ${path}: ${REASONS[code] ?? message}`);
}
