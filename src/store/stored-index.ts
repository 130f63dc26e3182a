import { decodeUtf8 } from '../lib/bytes.ts';
import { INDEX_VERSION, type IndexedFile, type ProjectIndex } from '../project/project-index.ts';

// Nine tenths of an index are each file's tokens and methods, and a page needs those of a few files.
// They are stored in a Blob, of which a worker can read a part without waiting.

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const PARTS = ['tokens', 'methods'] as const;
type Part = (typeof PARTS)[number];

export interface StoredIndex {
  version: number;
  /** JSON of each file without its parts, and of where those lie in `parts`. */
  files: string;
  parts: Blob;
}

type StoredFile = [Omit<IndexedFile, Part>, [Part, start: number, end: number][]];

export function toStored({ version, files }: ProjectIndex): StoredIndex {
  const texts: string[] = [];
  let size = 0;
  const stored = files.map(({ tokens, methods, ...rest }): StoredFile => [
    rest,
    PARTS.flatMap((part, at): StoredFile[1] => {
      // In ASCII, a text's length is its size.
      const text = [tokens, methods][at]?.replace(
        /[\u0080-\uffff]/g,
        (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`,
      );
      if (text === undefined) return [];
      texts.push(text);
      return [[part, size, (size += text.length)]];
    }),
  ]);
  return { version, files: JSON.stringify(stored), parts: new Blob([texts.join('')]) };
}

/** With `needsAll`, the first part that is asked for brings the rest. Undefined for another version's index. */
export function fromStored(
  { version, files, parts }: StoredIndex,
  needsAll: boolean,
): ProjectIndex | undefined {
  if (version !== INDEX_VERSION) return undefined;
  const bytesOf = (blob: Blob): Uint8Array =>
    new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));
  let all: Uint8Array | undefined;
  const read = (start: number, end: number): string =>
    decodeUtf8(
      needsAll ? (all ??= bytesOf(parts)).subarray(start, end) : bytesOf(parts.slice(start, end)),
    );
  return {
    version,
    files: (JSON.parse(files) as StoredFile[]).map(([file, places]) => {
      for (const [part, start, end] of places)
        Object.defineProperty(file, part, { enumerable: true, get: () => read(start, end) });
      return file;
    }),
  };
}
