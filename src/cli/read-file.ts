import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { concatBytes } from '../codec/bytes.ts';
import { LIMITS } from '../codec/limits.ts';
import type { Input } from '../sources/model.ts';
import { readInput, tooLargeInput } from '../sources/read-input.ts';
import { UserError } from './terminal.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

/** Reads a file, or standard input for `-`, and stops as soon as it proves larger than the limit. */
export async function loadInput(path: string): Promise<Input> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    const fileSize = path === '-' ? 0 : (await stat(path)).size;
    if (fileSize > LIMITS.fileBytes) return tooLargeInput(fileSize);
    const stream =
      path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 });
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > LIMITS.fileBytes) return tooLargeInput(size);
      chunks.push(chunk);
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new UserError(`cannot read ${path}: ${CAUSES[code] ?? message}`);
  }
  return readInput(concatBytes(chunks.splice(0)));
}
