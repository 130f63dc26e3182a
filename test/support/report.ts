import { diagnoseAll, inspectInput, readInput, reportJson } from '../../src/index.ts';

export const inspect = (content) => [...inspectInput(readInput(content))];

export const reportText = (content) => reportTextOf(readInput(content));

export function reportTextOf(input) {
  const exchanges = input.exchanges && diagnoseAll(input.exchanges, input.states, false);
  return [
    ...reportJson({ inspections: inspectInput(input), exchanges, failure: input.failure }),
  ].join('');
}

export const reportOf = (content) => JSON.parse(reportText(content));
