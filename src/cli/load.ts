import type { Input } from '../model/input.ts';
import type { Project } from '../project/project.ts';
import { unlock, type Secret } from '../protection/unlock.ts';
import { loadInput } from './read-file.ts';
import { unlockWithProject, type KeyOptions } from './secret.ts';
import { UserError } from './terminal.ts';

export type Loaded = [path: string, input: Input];

export async function loadUnlocked(
  path: string,
  secret: Secret | undefined,
  project?: Project,
  options: KeyOptions = {},
): Promise<Input> {
  const input = await loadInput(path);
  const states = [];
  for (const state of input.states)
    states.push(
      await (project ? unlockWithProject(state, project, secret, options) : unlock(state, secret)),
    );
  return { ...input, states: project ? states.map((state) => ({ ...state, project })) : states };
}

/** A file that cannot be read does not stop the others. A trace among them names their controls. */
export async function loadAll(
  paths: string[],
  secret: Secret | undefined,
  project?: Project,
  options?: KeyOptions,
): Promise<{ inputs: Loaded[]; problems: string[] }> {
  const inputs: Loaded[] = [];
  const problems: string[] = [];
  for (const path of paths) {
    try {
      inputs.push([path, await loadUnlocked(path, secret, project, options)]);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      problems.push(error.message);
    }
  }
  const trace = inputs.find(([, input]) => input.trace)?.[1].trace;
  const states = inputs.flatMap(([, input]) => input.states);
  for (const state of states) state.trace ??= trace;
  for (const [path, input] of inputs)
    if (input.message && !(input.trace && states.length > 0))
      problems.push(`${path}: ${input.message}`);
  return { inputs, problems };
}
