import { formatBytes, formatDuration, pageName, plural } from '../../../lib/format.ts';
import { growthOf } from '../../../model/exchange.ts';
import type { TimelineRow } from '../../stores/workspace.ts';
import type { Column } from '../../widgets/column-headers.tsx';
import { Growth } from '../../widgets/growth.tsx';
import { KIND_NAMES, rowTime, statusText } from './row-text.ts';

const sizeColumn = (
  title: string,
  side: 'sent' | 'received',
  weight: number,
): Column<TimelineRow> => ({
  title,
  hint: `The state that was ${side}`,
  weight,
  isNumber: true,
  sortKey: (row) => row[side]?.chars,
  cell: ({ [side]: state }) =>
    state && (
      <span class={side} title={plural(state.chars, 'character')}>
        {formatBytes(state.chars)}
      </span>
    ),
});

export const COLUMNS: readonly Column<TimelineRow>[] = [
  {
    title: 'Name',
    weight: 18,
    sortKey: ({ url }) => pageName(url),
    cell: (row) => (
      <bdi title={`${rowTime(row)} ${row.url}`}>
        {pageName(row.url)}
        {row.frameId ? <span class="muted"> (frame)</span> : null}
        {row.redirect && ` → ${pageName(row.redirect)}`}
      </bdi>
    ),
  },
  {
    title: 'Type',
    weight: 12,
    sortKey: ({ kind }) => KIND_NAMES[kind],
    cell: ({ kind }) => KIND_NAMES[kind],
  },
  {
    title: 'Cause',
    hint: 'The control that posted',
    weight: 18,
    sortKey: ({ cause }) => cause,
    cell: ({ cause }) =>
      cause && (
        <span class="front-cut" title={cause}>
          <bdi>{cause}</bdi>
        </span>
      ),
  },
  {
    title: 'Status',
    weight: 9.5,
    sortKey: statusText,
    cell: (row) => <span title={statusText(row)}>{statusText(row)}</span>,
  },
  sizeColumn('Sent', 'sent', 9),
  sizeColumn('Received', 'received', 11),
  {
    title: 'Growth',
    weight: 12.5,
    isNumber: true,
    sortKey: growthOf,
    cell: (row) => growthOf(row) !== undefined && <Growth bytes={growthOf(row)!} />,
  },
  {
    title: 'Time',
    hint: 'How long the request took',
    weight: 10,
    isNumber: true,
    sortKey: ({ durationMs }) => durationMs,
    cell: ({ durationMs }) => durationMs !== undefined && formatDuration(durationMs),
  },
];
