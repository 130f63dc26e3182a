import { Inspection } from '../analysis/inspection.ts';
import type { FoundState, StateRef } from '../sources/model.ts';
import { readStateText } from '../store/texts.ts';
import { inputOf, type OpenFile } from './files.ts';

/** All that a worker needs to find a state, so that a new worker can take over from a dead one. */
export interface StateHandle {
  ref: StateRef;
  /** Without it, the state is in the capture store. */
  file?: OpenFile;
}

export async function loadFound({ ref, file }: StateHandle): Promise<FoundState> {
  if (file) return (await inputOf(file)).states[Number(ref.id.split('#')[1])];
  const texts = await readStateText(ref.id);
  if (!texts)
    throw new Error('This state is no longer stored. Reload the page to capture it again.');
  return { ...ref, ...texts };
}

export async function loadInspection(handle: StateHandle): Promise<Inspection> {
  return new Inspection(await loadFound(handle));
}
