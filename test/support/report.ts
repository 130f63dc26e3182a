import { inspectInput, readInput, reportJson } from '../../src/index.ts';

export const inspect = (content) => [...inspectInput(readInput(content))];

export function reportText(content) {
  const input = readInput(content);
  return [...reportJson({ inspections: inspectInput(input), exchanges: input.exchanges })].join('');
}

export const reportOf = (content) => JSON.parse(reportText(content));
