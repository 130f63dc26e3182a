import { MAX_SOURCE_BYTES } from '../project/paths.ts';
import { readTogether } from './read-together.ts';

// Only a view can hold a folder, as not every kind passes between threads. Its workers ask it for files.

export type FolderMessage =
  | { type: 'ask'; id: string; site: string; path: string }
  | { type: 'file'; id: string; file?: File }
  | { type: 'progress'; done: number; total: number };

/** Undefined if the file is gone or may not be read. */
export function askForFile(
  channelName: string,
  site: string,
  path: string,
): Promise<File | undefined> {
  const channel = new BroadcastChannel(channelName);
  const id = crypto.randomUUID();
  return new Promise((resolve) => {
    channel.onmessage = ({ data }: MessageEvent<FolderMessage>) => {
      if (data.type !== 'file' || data.id !== id) return;
      channel.close();
      resolve(data.file);
    };
    channel.postMessage({ type: 'ask', id, site, path } satisfies FolderMessage);
  });
}

export async function bytesOf(file: File | undefined): Promise<Uint8Array> {
  if (!file) throw new Error('the browser does not give it');
  // One byte more than the limit is enough to refuse it. A slice takes three times as long to read.
  const part = file.size > MAX_SOURCE_BYTES ? file.slice(0, MAX_SOURCE_BYTES + 1) : file;
  return readTogether(part);
}
