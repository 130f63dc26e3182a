import { pageName } from '../../../lib/format.ts';
import { hasFailed, type ExchangeKind } from '../../../model/exchange.ts';
import type { TimelineRow } from '../../stores/workspace.ts';

export const KIND_NAMES: Record<ExchangeKind, string> = {
  load: 'Load',
  postback: 'Postback',
  async: 'UpdatePanel',
  callback: 'Callback',
  'cross-page': 'Cross-page',
};

export function rowTime({ time }: TimelineRow): string {
  return new Date(time).toTimeString().slice(0, 8);
}

export function rowTitle(row: TimelineRow): string {
  return `${rowTime(row)} ${KIND_NAMES[row.kind]} ${pageName(row.url)}`;
}

export function statusText(row: TimelineRow): string {
  if (row.isCancelled) return 'cancelled';
  const status = row.httpStatus || (row.httpStatus === 0 || row.received ? '' : '…');
  return [status, hasFailed(row) && 'failed', row.isAnsweredElsewhere && 'in another tab']
    .filter(Boolean)
    .join(' ');
}

/** Each word must be in the row's address, type, cause or status. A word after `-` must not, as in the Network panel. */
export function matchesFilter(row: TimelineRow, filter: string): boolean {
  const text = [row.url, row.redirect, KIND_NAMES[row.kind], row.cause, statusText(row)]
    .join(' ')
    .toLowerCase();
  return filter
    .toLowerCase()
    .split(/\s+/)
    .every((word) => (/^-./.test(word) ? !text.includes(word.slice(1)) : text.includes(word)));
}
