import { decodeFound } from '../controls/decode-found.ts';
import { plural } from '../lib/format.ts';
import type { Input } from '../model/input.ts';
import type { Project } from '../project/project.ts';
import type { Secret } from '../protection/secret.ts';
import { unlock } from '../protection/unlock.ts';
import type { NamedPath } from './expand-paths.ts';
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

/** Any word passes for a bare value, so one that is not recognised counts as nothing. */
export function holdsNothing({ states, trace, failure }: Input): boolean {
  return (
    !trace &&
    !failure &&
    states.every((found) => !found.field && decodeFound(found).status === 'unrecognized')
  );
}

/** A file that cannot be read does not stop the others. A trace among them names their controls. */
export async function loadAll(
  paths: NamedPath[],
  secret: Secret | undefined,
  project?: Project,
  options?: KeyOptions,
): Promise<{ inputs: Loaded[]; problems: string[] }> {
  const inputs: Loaded[] = [];
  const problems: string[] = [];
  const strays: string[] = [];
  for (const { path, isFromFolder } of paths) {
    try {
      const input = await loadUnlocked(path, secret, project, options);
      if (isFromFolder && holdsNothing(input) && !input.isUnreadable) strays.push(path);
      else inputs.push([path, input]);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      problems.push(error.message);
    }
  }
  if (strays.length === paths.length)
    problems.push(`none of ${plural(paths.length, 'file')} holds view state`);
  const trace = inputs.find(([, input]) => input.trace)?.[1].trace;
  const states = inputs.flatMap(([, input]) => input.states);
  for (const state of states) state.trace ??= trace;
  for (const [path, input] of inputs)
    if (input.message && !(input.trace && states.length > 0))
      problems.push(`${path}: ${input.message}`);
  return { inputs, problems };
}
