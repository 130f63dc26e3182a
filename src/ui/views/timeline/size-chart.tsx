import type { VNode } from 'preact';
import { formatBytes } from '../../../lib/format.ts';
import { hasFailed } from '../../../model/exchange.ts';
import type { TimelineRow } from '../../stores/workspace.ts';

/** A few rows get narrow bars, not wide ones. */
const MIN_SLOTS = 24;

interface Props {
  rows: TimelineRow[];
  selected: number;
  onSelect(index: number): void;
}

export function SizeChart({ rows, selected, onSelect }: Props): VNode {
  const sizes = rows.map(({ received, sent }) => (received ?? sent)?.chars ?? 0);
  const largest = Math.max(1, ...sizes);
  const slots = Math.max(MIN_SLOTS, rows.length);
  const bars = (includes: (index: number) => boolean): string =>
    sizes
      .map((size, at) => (includes(at) ? `M${at} 1v${-Math.max(0.04, size / largest)}h.85V1` : ''))
      .join('');
  const onClick = (event: MouseEvent): void => {
    const { left, width } = (event.currentTarget as Element).getBoundingClientRect();
    onSelect(Math.min(rows.length - 1, Math.floor(((event.clientX - left) / width) * slots)));
  };
  return (
    <div class="chart">
      <svg
        role="img"
        aria-label={`Size over time, from ${formatBytes(sizes[0])} to ${formatBytes(sizes.at(-1)!)}`}
        viewBox={`0 0 ${slots} 1`}
        preserveAspectRatio="none"
        onClick={onClick}
      >
        <path d={bars(() => true)} />
        <path class="selected" d={bars((at) => at === selected)} />
        <path class="failed" d={bars((at) => hasFailed(rows[at]))} />
      </svg>
    </div>
  );
}
