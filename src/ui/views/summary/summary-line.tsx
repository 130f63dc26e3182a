import type { VNode } from 'preact';
import type { StateSummary } from '../../../inspection/summary.ts';
import { formatBytes, formatShare, plural } from '../../../lib/format.ts';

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
