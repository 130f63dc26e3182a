import { Inspection } from '../analysis/inspection.ts';
import type { StateRef } from '../sources/model.ts';
import { readStateText } from '../store/texts.ts';

/** All that a worker needs to find a state, so that a new worker can take over from a dead one. */
export interface StateHandle {
  ref: StateRef;
}

export async function loadInspection({ ref }: StateHandle): Promise<Inspection> {
  const texts = await readStateText(ref.id);
  if (!texts)
    throw new Error('This state is no longer stored. Reload the page to capture it again.');
  return new Inspection({ ...ref, ...texts });
}
