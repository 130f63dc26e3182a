import { diagnoseAll } from '../diagnosis/diagnose.ts';
import { inspectInput, type Inspection } from '../inspection/inspection.ts';
import { summarize } from '../inspection/summary.ts';
import { contentId } from '../lib/content-id.ts';
import { mapStates, type Exchange } from '../model/exchange.ts';
import { pagePath } from '../model/page-path.ts';
import type { FoundState } from '../model/state.ts';
import { reportJson } from '../report/write.ts';
import { expandPaths } from './expand-paths.ts';
import { loadAll, type Loaded } from './load.ts';
import { readProject } from './read-project.ts';
import { readSecret, type KeyOptions } from './secret.ts';
import { SizeCheck } from './size-check.ts';
import { answerLines, headLines } from './summary-text.ts';
import { EXIT, print, printError, printJson, printLines, styled, UserError } from './terminal.ts';
import { diagnosisText, timelineText } from './timeline-text.ts';
import { hitLines, treeLines } from './values-text.ts';

export interface InspectOptions extends KeyOptions {
  json?: boolean;
  project?: string;
  'max-chars'?: string;
  tree?: boolean;
  find?: string;
}

export async function inspect(written: string[], options: InspectOptions): Promise<void> {
  if (written.length === 0) throw new UserError('inspect needs a file, or - for standard input');
  const { tree, find, json } = options;
  if (find === '') throw new UserError('--find needs a text');
  if ((tree || find) && (json || options['max-chars'] || (tree && find)))
    throw new UserError('--tree and --find each go without the other, --json and --max-chars');
  const paths = await expandPaths(written);
  const sizeCheck =
    options['max-chars'] === undefined ? undefined : new SizeCheck(options['max-chars']);
  const project = options.project === undefined ? undefined : await readProject(options.project);
  const { inputs, problems } = await loadAll(paths, await readSecret(options), project, options);
  // Set as soon as it is known, since a closed pipe ends the program at any moment.
  const updateExitCode = (): void => {
    process.exitCode =
      problems.length > 0 ? EXIT.failed : sizeCheck?.hasFailed ? EXIT.overLimit : EXIT.read;
  };

  function* inspections(): Generator<Inspection> {
    for (const [path, input] of inputs) {
      for (const inspection of inspectInput(input, project)) {
        const { found, state } = inspection;
        if (paths.length > 1 || path !== written[0]) found.file ??= path;
        if (state.status === 'unrecognized' && !found.field)
          problems.push(`${path}: ${state.problem!.message}`);
        sizeCheck?.check(path, inspection);
        updateExitCode();
        yield inspection;
      }
    }
  }

  updateExitCode();
  if (options.json) {
    await printReport(inputs, inspections());
    if (sizeCheck) process.stderr.write(sizeCheck.text());
  } else if (sizeCheck) {
    for (const all = inspections(); !all.next().done;);
    await print(sizeCheck.text());
  } else {
    await printStates(inputs, inspections(), (inspection) => stateLines(inspection, options));
  }
  problems.forEach(printError);
}

async function printReport(inputs: Loaded[], inspections: Iterable<Inspection>): Promise<void> {
  if (inputs.length === 0) return;
  const message = inputs.find(([, input]) => input.message && !input.trace)?.[1].message;
  await printJson(
    reportJson({
      inspections,
      exchanges: timelineOf(inputs),
      failure: inputs.find(([, input]) => input.failure)?.[1].failure,
      message,
    }),
  );
  if (inputs.some(([, { states }]) => states.some(({ key }) => key?.clear)))
    printError('warning: this state was encrypted, and the report holds it in the clear');
}

function* stateLines(inspection: Inspection, { tree, find }: InspectOptions): Generator<string> {
  const summary = summarize(inspection);
  yield* headLines(summary);
  yield* tree ? treeLines(inspection) : find ? hitLines(inspection, find) : answerLines(summary);
}

async function printStates(
  inputs: Loaded[],
  inspections: Iterable<Inspection>,
  linesOf: (inspection: Inspection) => Iterable<string>,
): Promise<void> {
  const headings = new Map<FoundState, string>();
  for (const [, { states, exchanges, failure, isSequence }] of inputs) {
    if (failure) await print(`${diagnosisText(failure.diagnosis)}\n\n`);
    if (exchanges?.length) await print(timelineText(diagnoseAll(exchanges, states, true), states));
    // A state that is received and then sent back is shown once, but once for each page that has it.
    const shown = new Set<string>();
    states.forEach((found, at) => {
      const identity = JSON.stringify([
        found.file,
        pagePath(found.url ?? ''),
        contentId(found.text),
      ]);
      if (!isSequence || !shown.has(identity))
        headings.set(found, isSequence && states.length > 1 ? `#${at + 1}` : '');
      shown.add(identity);
    });
  }
  for (const inspection of inspections) {
    const { found } = inspection;
    if (!headings.has(found)) continue;
    const heading = [found.file, headings.get(found), found.url].filter(Boolean).join(' ');
    if (heading) await print(`${styled('dim', heading)}\n`);
    await printLines(linesOf(inspection));
  }
}

/** The files' timelines as one, with each state numbered as it is in the report. */
function timelineOf(inputs: Loaded[]): Exchange<number>[] | undefined {
  let before = 0;
  const exchanges = inputs.flatMap(([, { states, exchanges: own = [] }]) => {
    const first = before;
    before += states.length;
    return diagnoseAll(own, states, false).map((exchange) =>
      mapStates(exchange, (index) => first + index),
    );
  });
  return exchanges.length > 0 ? exchanges : undefined;
}
