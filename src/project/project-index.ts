import { formatBytes } from '../lib/format.ts';
import { decodeText } from '../lib/text-encoding.ts';
import type { CodeSummary } from './code/facts.ts';
import { scanCode } from './code/scan-code.ts';
import { scanConfig, type PagesConfig } from './config.ts';
import { scanTokens, type Directive } from './markup/tokens.ts';
import { packMethods, packTokens } from './packed.ts';
import { fileType, folderOf, foldersAbove, joinPath, MAX_SOURCE_BYTES } from './paths.ts';

// The index of a project: IDs, types and lines, as plain data that can be stored. It holds no source text.

export interface FolderFile {
  path: string;
  /** Changes when the file does. It is asked for only if the file matters. */
  stamp(): Promise<string>;
  read(): Promise<Uint8Array>;
}

export interface IndexedFile {
  path: string;
  stamp: string;
  problem?: string;
  directives?: Directive[];
  /** The IDs of its server tags, in lower case. */
  ids?: string[];
  includes?: string[];
  /** Its plain HTML or its scripts can post the form. */
  hasPlainButton?: boolean;
  code?: CodeSummary;
  config?: PagesConfig;
  /** These two are packed, so that an index loads quickly and only a page's own files are parsed. */
  tokens?: string;
  methods?: string;
}

export interface ProjectIndex {
  version: typeof INDEX_VERSION;
  files: IndexedFile[];
}

/** An index of another version is built again from the folder. */
export const INDEX_VERSION = 1;
/** Enough for a browser, which reads files in groups, to have the next groups under way. */
const READ_AT_ONCE = 192;
const PROGRESS_STEP = 100;

export interface IndexOptions {
  /** Its entries are kept for the files that have not changed. */
  earlier?: ProjectIndex;
  onProgress?(done: number, total: number): void;
}

export async function indexProject(
  files: readonly FolderFile[],
  { earlier, onProgress }: IndexOptions = {},
): Promise<ProjectIndex> {
  const known = new Map(earlier?.files.map((file) => [file.path, file]));
  const unread = new Map(files.map((file) => [file.path.toLowerCase(), file]));
  const index: ProjectIndex = { version: INDEX_VERSION, files: [] };
  for (let wanted = files.filter(({ path }) => fileType(path)); wanted.length > 0;) {
    const [first, total] = [index.files.length, index.files.length + wanted.length];
    for (const { path } of wanted) unread.delete(path.toLowerCase());
    // Several take from one queue, so that some files are being read while another is parsed.
    const queue = wanted.values();
    const readOn = async (): Promise<void> => {
      for (const file of queue) {
        const done = index.files.push(await indexFile(file, known.get(file.path)));
        if (done % PROGRESS_STEP === 0 || done === total) onProgress?.(done, total);
      }
    };
    await Promise.all(Array.from({ length: READ_AT_ONCE }, readOn));
    const included = index.files
      .slice(first)
      .flatMap(({ path, includes = [] }) => includes.flatMap((include) => placesOf(include, path)));
    wanted = [...new Set(included.flatMap((path) => unread.get(path.toLowerCase()) ?? []))];
  }
  index.files.sort((first, second) => (first.path < second.path ? -1 : 1));
  return index;
}

/** Where a path in a file may lead, the likeliest first. `~/` and `/` depend on where the application starts. */
export function placesOf(reference: string, from: string, root?: string): string[] {
  const rooted = /^~?[\\/](?![\\/])(.*)/.exec(reference)?.[1];
  if (rooted === undefined) return [joinPath(folderOf(from), reference) ?? []].flat();
  // A path from the site's root has the application's virtual directory in it.
  const paths = reference.startsWith('~')
    ? [rooted]
    : [rooted, rooted.replace(/^[^\\/]*[\\/]/, '')];
  const folders = [...(root === undefined ? [] : [root]), ...foldersAbove(from)];
  return paths.flatMap((path) => folders.flatMap((folder) => joinPath(folder, path) ?? []));
}

export async function readSource(file: Pick<FolderFile, 'read'>): Promise<string> {
  const bytes = await file.read();
  if (bytes.length > MAX_SOURCE_BYTES)
    throw new Error(`it is larger than ${formatBytes(MAX_SOURCE_BYTES)}`);
  return decodeText(bytes).text;
}

async function indexFile(file: FolderFile, known?: IndexedFile): Promise<IndexedFile> {
  const { path } = file;
  const type = fileType(path);
  if (type === 'marker') return { path, stamp: '' };
  try {
    const stamp = await file.stamp();
    if (known?.stamp === stamp) return known;
    const text = await readSource(file);
    if (type === 'config') return { path, stamp, config: scanConfig(text) };
    if (type !== 'code' || /\.asax$/i.test(path))
      return { path, stamp, ...indexMarkup(text, type === undefined) };
    const { summary, methods } = scanCode(
      text,
      /\.vb$/i.test(path),
      /\.(aspx|ascx|master)\.\w+$/i.test(path),
    );
    return { path, stamp, code: summary, methods: packMethods(methods) };
  } catch (error) {
    return { path, stamp: '', problem: `it cannot be read: ${(error as Error).message}` };
  }
}

function indexMarkup(text: string, isIncluded: boolean): Omit<IndexedFile, 'path' | 'stamp'> {
  const { tokens, directives, scripts, problem } = scanTokens(text, isIncluded);
  const ids: string[] = [];
  const includes: string[] = [];
  for (const token of tokens)
    if (token.type === 'include') includes.push(token.path);
    else if (token.type === 'open' && token.isServer && token.settings.id !== undefined)
      ids.push(token.settings.id.toLowerCase());
  const hasPlainButton =
    /\btype\s*=\s*["']?(submit|image)\b|<button\b|__doPostBack|GetPostBack|\.submit\s*\(/i.test(
      text,
    );
  const markup = { hasPlainButton, problem, directives, ids, includes, tokens: packTokens(tokens) };
  if (scripts.length === 0) return markup;
  // The markup around the scripts is blanked, so that their lines keep their numbers.
  const source = scripts
    .map(
      ([start, end], at) =>
        text.slice(scripts[at - 1]?.[1] ?? 0, start).replace(/[^\r\n]+/g, '') +
        text.slice(start, end),
    )
    .join('');
  const language = directives.find(({ settings }) => settings.language)?.settings.language;
  const isVb = language ? /^v/i.test(language) : /\bEnd\s+(Sub|Function)\b/i.test(source);
  const { summary, methods } = scanCode(source, isVb, true);
  return { ...markup, code: summary, methods: packMethods(methods) };
}
