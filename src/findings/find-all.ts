import { SEVERITIES, type Finding } from '../model/finding.ts';
import type { NamedState } from '../naming/named-state.ts';
import type { Rule } from './rule.ts';
import { appWebType } from './rules/app-web-type.ts';
import { compressible } from './rules/compression.ts';
import { growing } from './rules/growing-state.ts';
import { heavyControls } from './rules/heavy-control.ts';
import { largeControlState } from './rules/large-control-state.ts';
import { manySmallControls } from './rules/many-small-controls.ts';
import { noPostBack } from './rules/no-postback.ts';
import { readableSecret } from './rules/readable-secret.ts';
import { renderedAndStored } from './rules/rendered-and-stored.ts';
import { repeatedValue } from './rules/repeated-value.ts';
import { nearRequestLimit } from './rules/request-limit.ts';
import { rowsCache } from './rules/rows-cache.ts';
import { storedDataSet } from './rules/stored-dataset.ts';
import { storedObject } from './rules/stored-object.ts';
import { suspects } from './rules/suspects.ts';
import { unsigned } from './rules/unsigned.ts';

/** These say why the state is heavy, from its controls alone. */
const WEIGHT_RULES: readonly Rule[] = [heavyControls, noPostBack, manySmallControls];
/** Findings of one severity keep this order. */
const RULES: readonly Rule[] = [
  unsigned,
  ...WEIGHT_RULES,
  suspects,
  rowsCache,
  nearRequestLimit,
  growing,
  largeControlState,
  storedDataSet,
  storedObject,
  appWebType,
  repeatedValue,
  readableSecret,
  renderedAndStored,
  compressible,
];

/** The most pressing first. */
export function findAll(named: NamedState): Finding[] {
  return findBy(RULES, named);
}

export function findWeight(named: NamedState): Finding[] {
  return findBy(WEIGHT_RULES, named);
}

function findBy(rules: readonly Rule[], named: NamedState): Finding[] {
  return rules
    .flatMap((rule) => [...rule(named)])
    .sort(
      (first, second) => SEVERITIES.indexOf(first.severity) - SEVERITIES.indexOf(second.severity),
    );
}
