import { pageName } from '../../analysis/format.ts';
import type { ExchangeKind } from '../../sources/exchange.ts';
import type { TimelineRow } from '../stores/workspace.ts';

export const KIND_NAMES: Record<ExchangeKind, string> = {
  load: 'Load',
  postback: 'Postback',
  async: 'UpdatePanel',
  callback: 'Callback',
  'cross-page': 'Cross-page',
};

const clock = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' });

export function rowTime({ time }: TimelineRow): string {
  return clock.format(time);
}

export function rowTitle(row: TimelineRow): string {
  return `${rowTime(row)} ${KIND_NAMES[row.kind]} ${pageName(row.url)}`;
}
