import type { VNode } from 'preact';
import { formatGrowth } from '../../lib/format.ts';

export function Growth({ bytes }: { bytes: number }): VNode {
  return (
    <span class={bytes > 0 ? 'bad' : bytes < 0 ? 'good' : 'muted'}>{formatGrowth(bytes)}</span>
  );
}
