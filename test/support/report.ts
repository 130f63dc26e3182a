import { inspectInput, readInput, reportJson } from '../../src/index.ts';

export function inspect(content) {
  return [...inspectInput(readInput(content))];
}

export function reportOf(content) {
  return JSON.parse([...reportJson({ inspections: inspect(content) })].join(''));
}
