import type { VNode } from 'preact';
import { formatBytes, formatShare, plural } from '../analysis/format.ts';
import type { StateSummary } from '../analysis/summary.ts';

export function SummaryLine({ summary }: { summary: StateSummary }): VNode {
  const { chars, pageChars, format } = summary;
  return (
    <p class="summary-line">
      <strong title={plural(chars, 'character')}>{formatBytes(chars)}</strong>
      {pageChars ? ` · ${formatShare(chars, pageChars)} of the page` : ''}
      <span class="muted"> · {format}</span>
    </p>
  );
}
