import { SEVERITIES, type Finding } from '../model/finding.ts';
import type { NamedState } from '../naming/named-state.ts';
import { compressible } from './rules/compression.ts';
import { growing } from './rules/growing-state.ts';
import { heavyControls } from './rules/heavy-control.ts';
import { largeControlState } from './rules/large-control-state.ts';
import { readableSecrets } from './rules/readable-secret.ts';
import { renderedAndStored } from './rules/rendered-and-stored.ts';
import { repeatedValues } from './rules/repeated-value.ts';
import { nearRequestLimit } from './rules/request-limit.ts';
import { storedObjects } from './rules/stored-object.ts';
import { unsigned } from './rules/unsigned.ts';

export function findAll(named: NamedState): Finding[] {
  const { tree } = named.state;
  const ofContent = tree
    ? [storedObjects, repeatedValues, readableSecrets].flatMap((rule) => [...rule(named, tree)])
    : [];
  const run = (...rules: ((named: NamedState) => Iterable<Finding>)[]): Finding[] =>
    rules.flatMap((rule) => [...rule(named)]);
  const findings = [
    ...run(unsigned, heavyControls, nearRequestLimit, growing, largeControlState),
    ...ofContent,
    ...run(renderedAndStored, compressible),
  ];
  return findings.sort(
    (first, second) => SEVERITIES.indexOf(first.severity) - SEVERITIES.indexOf(second.severity),
  );
}
