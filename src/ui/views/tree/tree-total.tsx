import type { VNode } from 'preact';
import { formatWire, restChars } from '../../../controls/wire-size.ts';
import type { StateSummary } from '../../../inspection/summary.ts';
import { formatBytes } from '../../../lib/format.ts';
import type { ViewName } from '../../../worker/view-model.ts';

const REST = 'The header, the signature and any padding, and what encryption adds.';

/** How a tree's rows make the field's length. */
export function TreeTotal({ summary, view }: { summary: StateSummary; view: ViewName }): VNode {
  const { parts, payloadBytes, chars } = summary;
  const listed: [string, number][] =
    view === 'controls'
      ? [
          ['Page', parts.viewState],
          ['control state', parts.controlState],
        ]
      : [['Values', payloadBytes]];
  const rest = restChars(
    summary,
    listed.map(([, bytes]) => bytes),
  );
  return (
    <p class="total">
      {listed.map(([name, bytes]) => bytes > 0 && `${name} ${formatWire(summary, bytes)} + `)}
      <span title={REST}>the rest {formatBytes(rest)}</span> = <strong>{formatBytes(chars)}</strong>
      {summary.compression.length > 0 && '. ≈ is a share of the compressed state, and an estimate.'}
    </p>
  );
}
