import type { VNode } from 'preact';
import { formatBytes, formatDuration, formatShare, pageName, plural } from '../../../lib/format.ts';
import { growthOf, hasFailed } from '../../../model/exchange.ts';
import type { StateRef } from '../../../model/state.ts';
import type { TimelineRow } from '../../stores/workspace.ts';
import { Growth } from '../../widgets/growth.tsx';
import { KIND_NAMES, rowTime, statusText } from './row-text.ts';

export function ExchangeRow({ row }: { row: TimelineRow }): VNode {
  const { kind, url, cause, sent, received, stateBytes, bodyBytes, frameId } = row;
  const growth = growthOf(row);
  return (
    <div class={hasFailed(row) ? 'exchange failed' : 'exchange'}>
      <div class="line">
        <span class="muted">{rowTime(row)}</span> <strong>{KIND_NAMES[kind]}</strong>{' '}
        <bdi class="fill" title={url}>
          {pageName(url)}
          {frameId ? <span class="muted"> (frame)</span> : null}
        </bdi>{' '}
        <span class="status">{statusText(row)}</span>
      </div>
      <div class="line cause" title={cause}>
        <bdi class="fill">
          {cause ?? (kind === 'load' ? '' : 'Cause unknown')}
          {row.redirect && ` → ${pageName(row.redirect)}`}
        </bdi>
        {row.durationMs !== undefined && (
          <span class="muted"> {formatDuration(row.durationMs)}</span>
        )}
      </div>
      <div class="line">
        <span class="fill">
          {sent && <Size side="sent" arrow="↑" state={sent} />}
          {sent && bodyBytes ? (
            <span class="muted"> {formatShare(stateBytes ?? sent.chars, bodyBytes)} of body </span>
          ) : (
            ' '
          )}
          {received && <Size side="received" arrow="↓" state={received} />}
        </span>{' '}
        {growth !== undefined && <Growth bytes={growth} />}
      </div>
    </div>
  );
}

function Size({ side, arrow, state }: { side: string; arrow: string; state: StateRef }): VNode {
  return (
    <span class={side} title={`${plural(state.chars, 'character')} ${side}`}>
      <span aria-hidden="true">{arrow}</span>
      <span class="visually-hidden">{side} </span>
      {formatBytes(state.chars)}
    </span>
  );
}
