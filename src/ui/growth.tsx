import type { VNode } from 'preact';
import { formatGrowth } from '../analysis/format.ts';

export function Growth({ bytes }: { bytes: number }): VNode {
  return (
    <span class={bytes > 0 ? 'bad' : bytes < 0 ? 'good' : 'muted'}>{formatGrowth(bytes)}</span>
  );
}
