import { findWeight } from '../findings/find-all.ts';
import { Inspection } from '../inspection/inspection.ts';
import { nameState } from '../naming/named-state.ts';
import { namesFromSample } from '../naming/sample/names-from-sample.ts';
import { takeSample } from '../naming/sample/sample.ts';
import { type NamingInputs, type Analysis, isPageOf } from './analyse.ts';
import { withKeptNames } from './kept-names.ts';
import { type ProjectRef, readEditedFiles } from './projects.ts';

// The answer for a large state, ahead of its stored objects, its other findings and its rows' names.

/** Naming more controls than this would keep the views' own worker busy for seconds. */
const MAX_CONTROLS = 20_000;

/**
 * Without `inputs`, from the names that an earlier view kept. Undefined where there is no short way.
 * The state may be one whose stored objects are unopened.
 */
export async function firstAnswer(
  { found: served, state }: Inspection,
  project?: ProjectRef,
  inputs?: NamingInputs,
): Promise<Analysis | undefined> {
  if (inputs?.shown || inputs?.trace || served.trace) return undefined;
  const html = (await inputs?.markup?.text()) ?? served.html;
  if (inputs?.markup && !isPageOf(served, html!)) return undefined;
  const found = inputs ? { ...served, html } : await withKeptNames(served, true);
  if (!inputs && !found.names) return undefined;
  const sample = takeSample(found, state);
  const isLookedUp = found.names && !found.project;
  if (!isLookedUp && (sample?.state ?? state).controlCount > MAX_CONTROLS) return undefined;
  const names = sample ? namesFromSample(found, sample) : nameState(found, state).names;
  if (!names) return undefined;
  await readEditedFiles(project, names);
  return { columns: names.columns, findings: findWeight({ found, state, names }) };
}
