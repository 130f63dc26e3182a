import { formatCount } from '../../lib/format.ts';
import { fileType, isSkippedFolder } from '../../project/paths.ts';
import type { FolderListing } from '../../worker/projects.ts';

// The three ways in which a browser hands over a folder, behind one interface.

export interface Folder {
  name: string;
  /** Only a handle can be stored, and asked for again. */
  handle?: FileSystemDirectoryHandle;
  /** A folder that was uploaded is a snapshot: a file that changes can no longer be read. */
  seesEdits: boolean;
  /** The entries of the folder at a path. */
  entries(path: string): Promise<Entry[]>;
  file(path: string): Promise<File>;
}

interface Entry {
  name: string;
  /** Absent for a folder. */
  open?(): Promise<File>;
}

/** Chromium's additions, which TypeScript's library lacks. */
interface Permitted {
  queryPermission?(): Promise<PermissionState>;
  requestPermission?(): Promise<PermissionState>;
}
type Picker = { showDirectoryPicker?(options: { id: string }): Promise<FileSystemDirectoryHandle> };
type HandleItem = { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };

const MAX_FILES = 200_000;

/** A DevTools panel is a frame, and Chromium lets no frame pick a folder or ask for one again. */
export const canAskForFolder = 'showDirectoryPicker' in globalThis && self === top;

/** Undefined if the user cancels. */
export function pickFolder(): Promise<Folder | undefined> {
  return (globalThis as Picker).showDirectoryPicker!({ id: 'project' }).then(
    folderOfHandle,
    () => undefined,
  );
}

/** With `asks`, it must follow a click. */
export async function mayRead(handle: FileSystemDirectoryHandle, asks = false): Promise<boolean> {
  const state = (handle as Permitted)[asks ? 'requestPermission' : 'queryPermission']?.();
  return (await state?.catch(() => undefined)) === 'granted';
}

export function folderOfHandle(handle: FileSystemDirectoryHandle): Folder {
  const at = async (parts: string[]): Promise<FileSystemDirectoryHandle> =>
    parts.length === 0 ? handle : (await at(parts.slice(0, -1))).getDirectoryHandle(parts.at(-1)!);
  return {
    name: handle.name,
    handle,
    seesEdits: true,
    async entries(path) {
      const entries: Entry[] = [];
      for await (const entry of (await at(path.split('/').filter(Boolean))).values())
        entries.push({
          name: entry.name,
          open: entry.kind === 'file' ? () => entry.getFile() : undefined,
        });
      return entries;
    },
    async file(path) {
      const parts = path.split('/');
      return (await (await at(parts.slice(0, -1))).getFileHandle(parts.at(-1)!)).getFile();
    },
  };
}

function folderOfEntry(root: FileSystemDirectoryEntry): Folder {
  const find = <Found>(kind: 'getFile' | 'getDirectory', path: string): Promise<Found> =>
    new Promise((resolve, reject) =>
      root[kind](path, {}, (entry) => resolve(entry as Found), reject),
    );
  const open = (entry: FileSystemEntry): Promise<File> =>
    new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
  return {
    name: root.name,
    seesEdits: true,
    async entries(path) {
      const reader = (
        path ? await find<FileSystemDirectoryEntry>('getDirectory', path) : root
      ).createReader();
      const entries: Entry[] = [];
      // A reader gives a hundred at a time, and then none.
      for (;;) {
        const some = await new Promise<FileSystemEntry[]>((resolve, reject) =>
          reader.readEntries(resolve, reject),
        );
        if (some.length === 0) return entries;
        entries.push(
          ...some.map((entry) => ({
            name: entry.name,
            open: entry.isFile ? () => open(entry) : undefined,
          })),
        );
      }
    },
    file: (path) => find<FileSystemEntry>('getFile', path).then(open),
  };
}

/** From `<input webkitdirectory>`, whose paths start with the folder's name. */
export function folderOfFiles(files: readonly File[]): Folder {
  const byPath = new Map(
    files.map((file) => [file.webkitRelativePath.replace(/^[^/]*\//, ''), file]),
  );
  const file = (path: string): Promise<File> =>
    byPath.has(path)
      ? Promise.resolve(byPath.get(path)!)
      : Promise.reject(new Error(`${path} is gone`));
  return {
    name: files[0].webkitRelativePath.split('/')[0],
    seesEdits: false,
    entries: () =>
      Promise.resolve(
        [...byPath.keys()]
          .filter((path) => !path.split('/').slice(0, -1).some(isSkippedFolder))
          .map((path) => ({ name: path, open: () => file(path) })),
      ),
    file,
  };
}

/** It must be called while the drop is handled. Undefined if what was dropped is no folder. */
export function droppedFolder(data: DataTransfer | null): Promise<Folder> | undefined {
  const item = [...(data?.items ?? [])].find(({ kind }) => kind === 'file');
  const entry = item?.webkitGetAsEntry();
  if (!entry?.isDirectory) return undefined;
  const handle = (item as HandleItem).getAsFileSystemHandle?.().catch(() => null);
  return Promise.resolve(handle).then((found) =>
    found
      ? folderOfHandle(found as FileSystemDirectoryHandle)
      : folderOfEntry(entry as FileSystemDirectoryEntry),
  );
}

export async function listFiles(
  folder: Folder,
  signal: AbortSignal,
  onCount: (count: number) => void,
): Promise<FolderListing> {
  const listing: FolderListing = [];
  const visit = async (path: string): Promise<void> => {
    signal.throwIfAborted();
    if (listing.length > MAX_FILES)
      throw new Error(
        `It has more than ${formatCount(MAX_FILES)} files. Open only the application’s folder.`,
      );
    // One folder that may not be read costs only its own files.
    const entries = await (path ? folder.entries(path).catch(() => []) : folder.entries(path));
    await Promise.all(
      entries.map(async (entry) => {
        const inner = path ? `${path}/${entry.name}` : entry.name;
        if (entry.open)
          listing.push([inner, fileType(inner) && (await entry.open().catch(() => undefined))]);
        else if (!isSkippedFolder(entry.name)) await visit(inner);
      }),
    );
    onCount(listing.length);
  };
  await visit('');
  return listing;
}
