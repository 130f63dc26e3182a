import { inspectInput, type Inspection } from '../analysis/inspection.ts';
import { reportJson } from '../analysis/report/write.ts';
import { summarize } from '../analysis/summary.ts';
import type { Input } from '../sources/model.ts';
import { loadInput } from './read-file.ts';
import { summaryText } from './summary-text.ts';
import { print, printError, printJson, styled, UserError } from './terminal.ts';

export interface InspectOptions {
  json?: boolean;
}

/** A file that cannot be read does not stop the others. */
export async function inspect(paths: string[], options: InspectOptions): Promise<number> {
  if (paths.length === 0) throw new UserError('inspect needs a file, or - for standard input');
  const inputs: [string, Input][] = [];
  let hasFailed = false;
  const fail = (message: string): void => {
    printError(message);
    hasFailed = true;
  };
  for (const path of paths) {
    try {
      const input = await loadInput(path);
      inputs.push([path, input]);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      fail(error.message);
    }
  }

  const trace = inputs.find(([, input]) => input.trace)?.[1].trace;
  const states = inputs.flatMap(([, input]) => input.states);
  for (const state of states) state.trace ??= trace;
  const fruitless = inputs.filter(
    ([, input]) => input.message && !(input.trace && states.length > 0),
  );
  for (const [path, { message }] of fruitless) fail(`${path}: ${message}`);

  function* inspections(): Generator<Inspection> {
    for (const [path, input] of inputs) {
      for (const inspection of inspectInput(input)) {
        const { found, state } = inspection;
        if (paths.length > 1) found.file = path;
        if (state.status === 'unrecognized' && !found.field)
          fail(`${path}: ${state.problem!.message}`);
        yield inspection;
      }
    }
  }

  if (!options.json) {
    for (const inspection of inspections()) {
      const heading = [inspection.found.file, inspection.found.url].filter(Boolean).join(' ');
      await print((heading && `${styled('dim', heading)}\n`) + summaryText(summarize(inspection)));
    }
  } else if (inputs.length > 0) {
    await printJson(
      reportJson({
        inspections: inspections(),
        exchanges: inputs[0][1].exchanges,
        message: fruitless[0]?.[1].message,
      }),
    );
  }
  return hasFailed ? 2 : 0;
}
