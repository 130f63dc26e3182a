import type { Inspection } from '../inspection/inspection.ts';
import { repeatedValues, storedObjects } from './content.ts';
import { growing, nearRequestLimit, unsigned } from './field.ts';
import { SEVERITIES, type Finding } from './finding.ts';
import { readableSecrets } from './secrets.ts';
import { compressible, heavyControls, largeControlState, renderedAndStored } from './weight.ts';

export function findAll(inspection: Inspection): Finding[] {
  const { tree } = inspection.state;
  const ofContent = tree
    ? [storedObjects, repeatedValues, readableSecrets].flatMap((rule) => [
        ...rule(inspection, tree),
      ])
    : [];
  const run = (...rules: ((inspection: Inspection) => Iterable<Finding>)[]): Finding[] =>
    rules.flatMap((rule) => [...rule(inspection)]);
  const findings = [
    ...run(unsigned, heavyControls, nearRequestLimit, growing, largeControlState),
    ...ofContent,
    ...run(renderedAndStored, compressible),
  ];
  return findings.sort(
    (first, second) => SEVERITIES.indexOf(first.severity) - SEVERITIES.indexOf(second.severity),
  );
}
