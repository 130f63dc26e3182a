import { COMPRESS } from '../../controls/catalog/remedies/words.ts';
import { formatWire, formatWireShare } from '../../controls/wire-size.ts';
import { plural } from '../../lib/format.ts';
import type { Finding } from '../../model/finding.ts';
import { controlTitle } from '../../naming/label.ts';
import type { NamedState } from '../../naming/named-state.ts';
import { neverPostsBack } from '../advice.ts';
import { heaviestControls } from '../heaviest.ts';
import { WORTH_BYTES } from '../rule.ts';
import { heavyOnes } from './heavy-control.ts';

const MANY = 10;
/** What the heavy controls leave must be this much of the state to be an answer of its own. */
const MOST = 0.6;

export function* manySmallControls(named: NamedState): Generator<Finding> {
  const { status, controls, payloadBytes, compression } = named.state;
  if (status !== 'decoded' || !controls?.count || neverPostsBack(named)) return;
  const small = heaviestControls(named).slice(heavyOnes(named).length);
  const bytes = small.reduce((sum, each) => sum + each.bytes, 0);
  if (small.length < MANY || bytes < WORTH_BYTES || bytes < payloadBytes * MOST) return;
  const change =
    compression.length > 0
      ? 'It is compressed already, so work down the list of heaviest controls.'
      : `For the page as a whole, ${COMPRESS}.`;
  yield {
    id: 'many-small-controls',
    severity: bytes >= WORTH_BYTES * 2 ? 'warning' : 'info',
    control: 0,
    risk: 'risky',
    title: `${formatWire(named.state, bytes)}, ${formatWireShare(named.state, bytes)} of the state, is spread over ${plural(small.length, 'control')}, of which ${controlTitle(named, small[0].control)} is the largest, at ${formatWire(named.state, small[0].bytes)}. ${change}`,
    fix: 'Without view state for the page, its form or a placeholder, ViewState["key"] values would be lost, and so would texts and Visible that code sets once. SessionPageStatePersister saves more, but keeps only nine states in a session, and an older tab then posts back to empty controls without an error.',
  };
}
