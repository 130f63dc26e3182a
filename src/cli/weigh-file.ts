import { inspectInput } from '../inspection/inspection.ts';
import { mapStates } from '../model/exchange.ts';
import type { Input } from '../model/input.ts';
import { Project } from '../project/project.ts';
import type { Secret } from '../protection/secret.ts';
import { type Visit, gapIn, servedStates } from '../site/pages.ts';
import { weigh } from '../site/weigh.ts';
import type { NamedPath } from './expand-paths.ts';
import { loadUnlocked, holdsNothing } from './load.ts';
import type { KeyOptions } from './secret.ts';
import { UserError } from './terminal.ts';

export interface WeighedFile {
  visits: Visit<undefined>[];
  /** Why it could not be read, or holds no state though it was named. */
  problem?: string;
  warning?: string;
}

const RECORDING = /\.(har|saz)$/i;

export async function weighFile(
  { path, isFromFolder }: NamedPath,
  secret: Secret | undefined,
  project: Project | undefined,
  options: KeyOptions,
): Promise<WeighedFile> {
  let input: Input;
  try {
    input = await loadUnlocked(path, secret, project, options);
  } catch (error) {
    if (error instanceof UserError) return { visits: [], problem: error.message };
    throw error;
  }
  const { states, exchanges, message } = input;
  if (states.length === 0 || holdsNothing(input)) {
    const problem = `${path}: ${message ?? 'There is no view state in it.'}`;
    const isStray = isFromFolder && !input.isUnreadable && !(RECORDING.test(path) && !exchanges);
    return { visits: [], problem: isStray ? undefined : problem };
  }
  const gap = gapIn(input);
  if (input.isUnreadable) return { visits: [], problem: `${path}: ${gap}` };
  const served = servedStates(
    states,
    exchanges?.map((each) => mapStates(each, (at) => states[at])),
  );
  const visits: WeighedFile['visits'] = [];
  let problem: string | undefined;
  const inOrder = {
    ...input,
    isSequence: true,
    states: served.map(({ state, url }) => ({ ...state, url })),
  };
  for (const inspection of inspectInput(inOrder)) {
    const { url, file = path, overLimit, field } = inspection.found;
    if (overLimit && !field) problem = `${path}: ${overLimit}`;
    // A copy, as a piece of a string keeps its whole page in memory.
    else visits.push(structuredClone({ url, file, weighed: weigh(inspection), place: undefined }));
  }
  return { visits, problem, warning: gap && `${path}: ${gap}` };
}
