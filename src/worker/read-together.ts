// Each read of a File is a round trip to the browser's process, which costs as much as parsing the file.

const GROUP_FILES = 64;
const SMALL_BYTES = 200_000;

interface Group {
  files: Blob[];
  size: number;
  bytes: Promise<ArrayBuffer | undefined>;
}

let gathering: Group | undefined;

/** A file's bytes. Small files that are asked for at the same time are read as one Blob. */
export async function readTogether(file: Blob): Promise<Uint8Array> {
  if (file.size > SMALL_BYTES) return new Uint8Array(await file.arrayBuffer());
  const group = (gathering ??= newGroup());
  const start = group.size;
  group.size += file.size;
  if (group.files.push(file) === GROUP_FILES) gathering = undefined;
  const bytes = await group.bytes;
  // One file that is gone or has changed fails its whole group, so then each is read alone.
  return bytes?.byteLength === group.size
    ? new Uint8Array(bytes, start, file.size)
    : new Uint8Array(await file.arrayBuffer());
}

function newGroup(): Group {
  const files: Blob[] = [];
  const read = (): Promise<ArrayBuffer | undefined> => {
    if (gathering?.files === files) gathering = undefined;
    return new Blob(files).arrayBuffer().catch(() => undefined);
  };
  return { files, size: 0, bytes: new Promise((resolve) => setTimeout(resolve)).then(read) };
}
