import type { VNode } from 'preact';
import { formatGrowth } from '../../lib/format.ts';

/** `mark` stands before the figure, as `≈` does for an estimate. */
export function Growth({ bytes, mark = '' }: { bytes: number; mark?: string }): VNode {
  return (
    <span class={bytes > 0 ? 'bad' : bytes < 0 ? 'good' : 'muted'}>
      {mark + formatGrowth(bytes)}
    </span>
  );
}
