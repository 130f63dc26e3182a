import { Kind } from '../codec/value.ts';
import { typeLabel } from '../controls/preview.ts';
import { formatWire } from '../controls/wire-size.ts';
import { clip, plural } from '../lib/format.ts';
import type { NamedState } from '../naming/named-state.ts';
import { holderOf } from './rule.ts';
import { largest, tally, type Tally } from './tally.ts';

/** The heaviest types among a state's stored tables, or among its other stored objects, each with a sentence. */
export function storedTypes(
  named: NamedState,
  areTables: boolean,
): (Tally & { subject: string })[] {
  const { tree } = named.state;
  if (!tree) return [];
  const tallies = new Map<string, Tally>();
  for (const node of tree.nodesOf([Kind.Binary])) {
    const isOpen = tree.hasChildren(node);
    const isTable = isOpen && ['DataSet', 'DataTable'].includes(tree.type(node + 1));
    if (isTable === areTables)
      tally(tallies, isOpen ? typeLabel(tree, node + 1) : 'object', node, tree.size(node));
  }
  return largest(tallies).map(([type, found]) => {
    const [{ where }, size] = [holderOf(named, found.node), formatWire(named.state, found.bytes)];
    const subject =
      found.count > 1
        ? `${plural(found.count, `stored ${clip(type, 80)} object`)} take ${size}, the first in ${where}.`
        : `A stored ${clip(type, 80)} in ${where} takes ${size}.`;
    return { ...found, subject };
  });
}
