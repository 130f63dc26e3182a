import { diagnoseAll, inspectInput, readInput, reportJson } from '../../src/index.ts';

export const inspect = (content) => [...inspectInput(readInput(content))];

export function reportText(content) {
  const input = readInput(content);
  const exchanges = input.exchanges && diagnoseAll(input.exchanges, input.states, false);
  return [
    ...reportJson({ inspections: inspectInput(input), exchanges, failure: input.failure }),
  ].join('');
}

export const reportOf = (content) => JSON.parse(reportText(content));
