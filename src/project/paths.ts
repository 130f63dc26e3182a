// Paths in a project run from the opened folder, with `/`. Windows ignores their case.

const SKIPPED_FOLDER = /^(bin|obj|packages|node_modules|\.git|\.svn|\.hg|\.vs)$/i;

export const MAX_SOURCE_BYTES = 8_000_000;

export type FileType = 'markup' | 'code' | 'config' | 'marker';

export function isSkippedFolder(name: string): boolean {
  return SKIPPED_FOLDER.test(name);
}

/** A `marker` is never read, but shows where an application starts. Other files are read only if included. */
export function fileType(path: string): FileType | undefined {
  if (/\.(aspx|ascx|master)$/i.test(path)) return 'markup';
  if (/\.designer\.(cs|vb)$/i.test(path)) return undefined;
  if (/\.(cs|vb)$|(^|\/)global\.asax$/i.test(path)) return 'code';
  if (/\.config$/i.test(path)) return 'config';
  return /\.(cs|vb)proj$/i.test(path) ? 'marker' : undefined;
}

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** From the path's own folder up to the opened one, which is the empty string. */
export function foldersAbove(path: string): string[] {
  const parts = path.split('/');
  return parts.map((_, up) => parts.slice(0, parts.length - 1 - up).join('/'));
}

/** Undefined if it leads out of the opened folder. */
export function joinPath(folder: string, relative: string): string | undefined {
  if (/^([a-z]+:|[\\/]{2})/i.test(relative)) return undefined;
  const parts: string[] = [];
  for (const part of `${folder}/${relative}`.split(/[\\/]/)) {
    if (part === '..' && parts.pop() === undefined) return undefined;
    if (part !== '..' && part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

/** The path as seen from an application's root, or undefined for a file above that. */
export function pathFrom(root: string, path: string): string | undefined {
  if (root === '') return path;
  return path.toLowerCase().startsWith(`${root.toLowerCase()}/`)
    ? path.slice(root.length + 1)
    : undefined;
}

/** How many folders two paths have in common. */
export function nearness(first: string, second: string): number {
  const [one, other] = [first, second].map((path) => path.toLowerCase().split('/'));
  const differs = one.findIndex((part, at) => part !== other[at]);
  return differs < 0 ? one.length : differs;
}
