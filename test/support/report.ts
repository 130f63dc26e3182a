import { Inspection, mainFirst, readInput, reportJson } from '../../src/index.ts';

export function inspect(content) {
  return mainFirst(readInput(content).states.map((found) => new Inspection(found)));
}

export function reportOf(content) {
  return JSON.parse([...reportJson({ inspections: inspect(content) })].join(''));
}
