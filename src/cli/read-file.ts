import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { LIMITS } from '../codec/limits.ts';
import { UserError } from './terminal.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

/** Reads a file, or standard input for `-`. Undefined once it proves larger than the limit. */
export async function readFileOrStdin(path: string): Promise<Uint8Array | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    if (path !== '-' && (await stat(path)).size > LIMITS.fileBytes) return undefined;
    const stream =
      path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 });
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > LIMITS.fileBytes) return undefined;
      chunks.push(chunk);
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new UserError(`cannot read ${path}: ${CAUSES[code] ?? message}`);
  }
  const all = Buffer.concat(chunks);
  // A plain view: Buffer's own slicing is slower, and differs from Uint8Array's.
  return new Uint8Array(all.buffer, all.byteOffset, all.length);
}
