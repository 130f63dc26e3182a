import type { Finding } from '../model/finding.ts';
import { labelControl, titleOf } from '../naming/label.ts';
import type { NamedState } from '../naming/named-state.ts';

/** Less than this is not worth a developer's time. */
export const WORTH_BYTES = 4000;

/** Names the control whose state holds a node, for the middle of a sentence. */
export function holderOf(named: NamedState, node: number): { control?: number; where: string } {
  const control = named.state.controls?.ownerOf(node) ?? -1;
  if (control <= 0)
    return control === 0
      ? { control, where: 'the page’s own ViewState' }
      : { where: named.state.layout ? 'control state' : 'the state' };
  return { control, where: titleOf(labelControl(named, control)) };
}

export const MAX_HEAVY = 3;
export const HEAVY_SHARE = 0.1;

export type Rule = (named: NamedState) => Iterable<Finding>;
