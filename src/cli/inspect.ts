import { Inspection, mainFirst } from '../analysis/inspection.ts';
import { reportJson } from '../analysis/report/write.ts';
import { summarize } from '../analysis/summary.ts';
import { readInput } from '../sources/read-input.ts';
import { readFileOrStdin } from './read-file.ts';
import { summaryText } from './summary-text.ts';
import { print, printError, printJson, UserError } from './terminal.ts';

export async function inspect(paths: string[], options: { json?: boolean }): Promise<number> {
  if (paths.length !== 1) throw new UserError('inspect takes one file');
  const bytes = await readFileOrStdin(paths[0]);
  if (!bytes) throw new UserError('the file is larger than 256 MB');
  const { states, message } = readInput(bytes);
  const inspections = mainFirst(states.map((found) => new Inspection(found)));
  if (options.json) await printJson(reportJson({ inspections, message }));
  else for (const inspection of inspections) await print(summaryText(summarize(inspection)));
  if (message) printError(message);
  return states.length > 0 ? 0 : 2;
}
