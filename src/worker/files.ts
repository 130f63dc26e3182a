import type { Exchange, Failure } from '../model/exchange.ts';
import type { Input } from '../model/input.ts';
import { stateRef, type StateRef } from '../model/state.ts';

/** A file or a paste. Blobs pass between threads without being copied. */
export interface OpenFile {
  id: string;
  name: string;
  blob: Blob;
}

export interface FileListing {
  kind: string;
  message?: string;
  failure?: Failure;
  isTrace: boolean;
  isUnreadable?: boolean;
  refs: StateRef[];
  /** Each exchange refers to its states by their indexes in `refs`. */
  exchanges?: Exchange<number>[];
}

/** The last two files are kept, so that a state from one file can be compared with one from another. */
const KEPT_FILES = 2;
const inputs = new Map<string, Input>();

export async function inputOf({ id, blob }: OpenFile): Promise<Input> {
  // A live page needs none of the importers, so the worker starts without them.
  const { readBlob } = await import('../input/read-blob.ts');
  const input = inputs.get(id) ?? (await readBlob(blob));
  inputs.delete(id);
  inputs.set(id, input);
  for (const older of [...inputs.keys()].slice(0, -KEPT_FILES)) inputs.delete(older);
  return input;
}

export async function listFile(file: OpenFile): Promise<FileListing> {
  const { kind, message, states, exchanges, failure, trace, isUnreadable } = await inputOf(file);
  return {
    kind,
    failure,
    message,
    exchanges,
    isUnreadable,
    isTrace: trace !== undefined,
    refs: states.map((state, index) => stateRef(state, `${file.id}#${index}`)),
  };
}
