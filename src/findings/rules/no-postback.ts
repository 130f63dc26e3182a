import { formatBytes } from '../../lib/format.ts';
import type { Finding } from '../../model/finding.ts';
import type { NamedState } from '../../naming/named-state.ts';
import { neverPostsBack, NO_POSTBACK_ADVICE } from '../advice.ts';
import { WORTH_BYTES } from '../rule.ts';
import { pageSaving } from '../saving.ts';

export function* noPostBack(named: NamedState): Generator<Finding> {
  const { state } = named;
  if (state.status !== 'decoded' || !state.controls?.count || !neverPostsBack(named)) return;
  if (state.controls.totalBytes(0) < WORTH_BYTES / 2) return;
  const saving = pageSaving(state);
  const { risk, change, reason } = NO_POSTBACK_ADVICE;
  yield {
    id: 'no-postback',
    severity: 'info',
    control: 0,
    risk,
    ...saving,
    title: `${change} It gets ${formatBytes(saving.savesChars)} lighter.`,
    fix: reason,
  };
}
