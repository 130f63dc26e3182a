import { decodeFound } from '../controls/decode-found.ts';
import type { DecodedState } from '../controls/decoded-state.ts';
import type { FoundState } from '../model/state.ts';
import type { Project } from '../project/project.ts';
import { nameControls } from './name-controls.ts';
import { Names } from './names.ts';

/** A found state with the project that it is to be matched with. */
export interface ProjectState extends FoundState {
  project?: Project;
}

/** A state with the names of its controls: all that labels, findings and diagnoses work from. */
export interface NamedState {
  readonly found: ProjectState;
  readonly state: DecodedState;
  readonly names: Names;
}

export function nameState(found: ProjectState, state = decodeFound(found)): NamedState {
  const { trace, names, project } = found;
  // A report's names came with a page that is gone, so a project only adds to them.
  const stored = names && !trace ? Names.parse(names) : undefined;
  if (stored && (!project || stored.columns.project?.page)) return { found, state, names: stored };
  return { found, state, names: nameControls(state, found, project, stored) };
}
