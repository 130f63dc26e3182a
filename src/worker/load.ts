import { Inspection } from '../inspection/inspection.ts';
import type { FoundState, StateRef } from '../model/state.ts';
import { unlock, type Secret } from '../protection/unlock.ts';
import { readTexts } from '../store/texts.ts';
import { inputOf, type OpenFile } from './files.ts';

/** All that a worker needs to find a state, so that a new worker can take over from a dead one. */
export interface LoadableRef {
  ref: StateRef;
  /** The file that holds the state. Without a file, the state is in the capture store. */
  file?: OpenFile;
  secret?: Secret;
}

export async function loadFound({ ref, file, secret }: LoadableRef): Promise<FoundState> {
  if (file) return unlock((await inputOf(file)).states[Number(ref.id.split('#')[1])], secret);
  const texts = await readTexts(ref.id);
  if (!texts)
    throw new Error('This state is no longer stored. Reload the page to capture it again.');
  return unlock({ ...ref, ...texts }, secret);
}

export async function loadInspection(loadable: LoadableRef): Promise<Inspection> {
  return new Inspection(await loadFound(loadable));
}
