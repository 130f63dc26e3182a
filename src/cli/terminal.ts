import { once } from 'node:events';

export const EXIT = { read: 0, overLimit: 1, failed: 2 };

/** Ends the command with exit code 2 and this message on standard error. */
export class UserError extends Error {}

const BATCH_CHARS = 65_536;
const STYLES = { bold: 1, dim: 2, red: 31, yellow: 33 } as const;
/** Control characters and the marks that reorder text, either of which can fake a terminal's content. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Text from a state, a page or a file name must pass through here. It stays valid inside JSON. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function styled(style: keyof typeof STYLES, text: string): string {
  const usesColor = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return usesColor && text ? `\x1b[${STYLES[style]}m${printable(text)}\x1b[0m` : printable(text);
}

export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

/** In batches, as there can be millions. */
export async function printLines(lines: Iterable<string>): Promise<void> {
  let batch = '';
  for (const line of lines)
    if ((batch += `${line}\n`).length > BATCH_CHARS) {
      await print(batch);
      batch = '';
    }
  await print(batch);
}

/** JSON.stringify leaves DEL and the C1 controls raw, and terminals act on those. */
export async function printJson(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) await print(piece.split('\n').map(printable).join('\n'));
}

export function printError(message: string): void {
  process.stderr.write(`viewstate-lens: ${printable(message)}\n`);
}

/** One line that each call replaces, and only on a terminal. The empty text clears it. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${text}`);
}
