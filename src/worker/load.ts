import { Inspection } from '../inspection/inspection.ts';
import type { FoundState, StateRef } from '../model/state.ts';
import type { ProjectState } from '../naming/named-state.ts';
import { hintsFor } from '../project/project-key.ts';
import { withHints, type Secret } from '../protection/secret.ts';
import { unlock } from '../protection/unlock.ts';
import { readTexts } from '../store/texts.ts';
import { inputOf, type OpenFile } from './files.ts';
import { loadProject, type ProjectRef } from './projects.ts';

/** All that a worker needs to find a state, so that a new worker can take over from a dead one. */
export interface LoadableRef {
  ref: StateRef;
  /** The file that holds the state. Without a file, the state is in the capture store. */
  file?: OpenFile;
  secret?: Secret;
  project?: ProjectRef;
}

export async function loadFound({
  ref,
  file,
  secret,
  project: projectRef,
}: LoadableRef): Promise<ProjectState> {
  const [found, project] = await Promise.all([
    file ? inputOf(file).then(({ states }) => states[Number(ref.id.split('#')[1])]) : stored(ref),
    projectRef && loadProject(projectRef),
  ]);
  const unlocked = await unlock(
    found,
    secret && withHints(secret, project && hintsFor(project, found)),
  );
  return { ...unlocked, project };
}

async function stored(ref: StateRef): Promise<FoundState> {
  const texts = await readTexts(ref.id);
  if (!texts)
    throw new Error('This state is no longer stored. Reload the page to capture it again.');
  return { ...ref, ...texts };
}

export async function loadInspection(loadable: LoadableRef): Promise<Inspection> {
  return new Inspection(await loadFound(loadable));
}
