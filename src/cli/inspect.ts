import { diagnoseAll } from '../analysis/diagnosis/diagnose.ts';
import { formatCount, plural } from '../analysis/format.ts';
import { inspectInput, type Inspection } from '../analysis/inspection.ts';
import { reportJson } from '../analysis/report/write.ts';
import { summarize } from '../analysis/summary.ts';
import { mapStates, type Exchange } from '../sources/exchange.ts';
import type { Input } from '../sources/model.ts';
import { loadUnlocked } from './load.ts';
import { readSecret, type KeyOptions } from './secret.ts';
import { failureText, heaviestLines, summaryText } from './summary-text.ts';
import { print, printable, printError, printJson, styled, UserError } from './terminal.ts';

export interface InspectOptions extends KeyOptions {
  json?: boolean;
  'max-chars'?: string;
}

type Loaded = [path: string, input: Input];

const EXIT = { read: 0, overLimit: 1, failed: 2 };

/** A file that cannot be read does not stop the others. */
export async function inspect(paths: string[], options: InspectOptions): Promise<number> {
  if (paths.length === 0) throw new UserError('inspect needs a file, or - for standard input');
  const maxChars = parseLimit(options['max-chars']);
  const { inputs, problems } = await loadAll(paths, options);
  const overLimit: string[] = [];
  const seen = new Set<string>();

  function* inspections(): Generator<Inspection> {
    for (const [path, input] of inputs) {
      for (const inspection of inspectInput(input)) {
        const { found, state } = inspection;
        if (paths.length > 1) found.file = path;
        if (state.status === 'unrecognized' && !found.field)
          problems.push(`${path}: ${state.problem!.message}`);
        // In a HAR file each state stands twice: as it was received, and as it was sent back.
        const title = `${[path, found.url, found.field].filter(Boolean).join(' ')}: ${plural(state.chars, 'character')}`;
        if (state.chars > maxChars && !seen.has(title)) {
          seen.add(title);
          overLimit.push(
            [
              `${printable(title)}, over the limit of ${formatCount(maxChars)}`,
              ...heaviestLines(summarize(inspection)),
            ].join('\n'),
          );
        }
        yield inspection;
      }
    }
  }

  if (options.json && inputs.length > 0) {
    await printJson(
      reportJson({
        inspections: inspections(),
        exchanges: timelineOf(inputs, false),
        message: inputs.find(([, input]) => input.message && !input.trace)?.[1].message,
      }),
    );
    if (inputs.some(([, { states }]) => states.some(({ key }) => key?.clear)))
      printError('warning: this state was encrypted, and the report holds it in the clear');
  } else if (maxChars < Infinity) {
    let count = 0;
    for (const all = inspections(); !all.next().done;) count++;
    await print(
      [
        ...overLimit,
        `${formatCount(overLimit.length)} over the limit of ${plural(maxChars, 'character')}, of ${plural(count, 'state')} checked\n`,
      ].join('\n'),
    );
  } else {
    for (const inspection of inspections()) {
      const heading = [inspection.found.file, inspection.found.url].filter(Boolean).join(' ');
      await print((heading && `${styled('dim', heading)}\n`) + summaryText(summarize(inspection)));
    }
    for (const exchange of timelineOf(inputs, true) ?? []) await print(failureText(exchange));
  }
  if (options.json) for (const text of overLimit) process.stderr.write(`${text}\n`);
  problems.forEach(printError);
  return problems.length > 0 ? EXIT.failed : overLimit.length > 0 ? EXIT.overLimit : EXIT.read;
}

function parseLimit(text: string | undefined): number {
  if (text !== undefined && !/^\d+$/.test(text))
    throw new UserError(`--max-chars takes a whole number, not "${text}"`);
  return Number(text ?? Infinity);
}

async function loadAll(
  paths: string[],
  options: KeyOptions,
): Promise<{ inputs: Loaded[]; problems: string[] }> {
  const secret = await readSecret(options);
  const inputs: Loaded[] = [];
  const problems: string[] = [];
  for (const path of paths) {
    try {
      inputs.push([path, await loadUnlocked(path, secret)]);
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

/** The files' timelines as one, with each state numbered as it is in the report. */
function timelineOf(inputs: Loaded[], showsValues: boolean): Exchange<number>[] | undefined {
  let before = 0;
  const exchanges = inputs.flatMap(([, { states, exchanges: own = [] }]) => {
    const first = before;
    before += states.length;
    return diagnoseAll(own, states, showsValues).map((exchange) =>
      mapStates(exchange, (index) => first + index),
    );
  });
  return exchanges.length > 0 ? exchanges : undefined;
}
