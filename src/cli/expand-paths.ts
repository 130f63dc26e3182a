import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { glob } from 'tinyglobby';

export interface NamedPath {
  path: string;
  /** Nobody named this file, so it is no fault if it holds no state. */
  isFromFolder: boolean;
}

/** A saved page's pictures and scripts lie in a folder beside it. */
const NEVER_STATE = /\.(css|js|map|png|jpe?g|gif|ico|svg|webp|bmp|woff2?|ttf|eot|pdf|download)$/i;
const SKIPPED_FOLDERS = ['**/node_modules/**'];

/** cmd and PowerShell leave `*.html` to the program. A folder stands for the files in and below it. */
export async function expandPaths(written: readonly string[]): Promise<NamedPath[]> {
  const paths: NamedPath[] = [];
  for (const path of written) {
    const found = path === '-' ? undefined : await stat(path).catch(() => undefined);
    const isFromFolder = found?.isDirectory() ?? false;
    const matches = isFromFolder ? await filesIn(path) : found ? [] : await filesLike(path);
    // What matches nothing stays, and is reported when it is read.
    for (const each of matches.length > 0 ? matches.sort() : [path])
      paths.push({ path: each, isFromFolder });
  }
  return paths;
}

async function filesIn(folder: string): Promise<string[]> {
  const files = await glob('**', { cwd: folder, ignore: SKIPPED_FOLDERS });
  return files.filter((file) => !NEVER_STATE.test(file)).map((file) => join(folder, file));
}

/** Only `*` and `?` are special, as in cmd: brackets and parentheses are common in names of saved pages. */
async function filesLike(written: string): Promise<string[]> {
  const parts = written.split(/[\\/]/);
  const first = parts.findIndex((part) => /[*?]/.test(part));
  if (first < 0) return [];
  const folder = first > 0 ? `${parts.slice(0, first).join('/')}/` : '.';
  const pattern = parts
    .slice(first)
    .join('/')
    .replace(/[()[\]{}!+@|]/g, '\\$&');
  const files = await glob(pattern, {
    cwd: folder,
    caseSensitiveMatch: false,
    expandDirectories: false,
  });
  return files.map((file) => join(folder, file));
}
