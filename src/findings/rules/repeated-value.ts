import { STRING_KINDS } from '../../codec/tree.ts';
import { Kind } from '../../codec/value.ts';
import { preview } from '../../controls/preview.ts';
import { formatWire } from '../../controls/wire-size.ts';
import { contentId } from '../../lib/content-id.ts';
import { plural } from '../../lib/format.ts';
import { append } from '../../lib/lists.ts';
import type { Finding } from '../../model/finding.ts';
import type { NamedState } from '../../naming/named-state.ts';
import { holderOf, WORTH_BYTES } from '../rule.ts';
import { largest, tally, type Tally } from '../tally.ts';

const LARGE_VALUE_BYTES = 100;

export function* repeatedValue(named: NamedState): Generator<Finding> {
  const { tree } = named.state;
  if (!tree) return;
  const tallies = new Map<string, Tally>();
  const bySize = new Map<number, number[]>();
  for (const node of tree.nodesOf([...STRING_KINDS, Kind.Binary], LARGE_VALUE_BYTES))
    append(bySize, tree.size(node), node);
  // Only values of one size can be equal, and most have no need to be read.
  for (const [size, nodes] of bySize)
    if ((nodes.length - 1) * size >= WORTH_BYTES)
      for (const node of nodes) tally(tallies, contentId(tree.slice(node)), node, size);
  for (const [key, { count }] of tallies) if (count < 2) tallies.delete(key);
  for (const [, { node, count, bytes }] of largest(tallies)) {
    const wasted = bytes - tree.size(node);
    if (wasted < WORTH_BYTES) continue;
    const { control, where } = holderOf(named, node);
    yield {
      id: 'repeated-value',
      severity: 'warning',
      control,
      title: `One value is stored ${plural(count, 'time')}, first in ${where}; the copies cost ${formatWire(named.state, wasted)}: ${preview(tree, node, 60)}`,
      fix: 'Write it in the markup, or set it before the control is added to its parent, as neither is saved. Otherwise keep it once and turn off view state for the controls that repeat it.',
    };
  }
}
