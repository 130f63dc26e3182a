import type { VNode } from 'preact';
import { formatBytes, pageName, formatCount } from '../../../lib/format.ts';
import { sourceText } from '../../../model/declaration.ts';
import { type Risk, RISKS, RISK_NAMES } from '../../../model/usage.ts';
import type { RankedControl, RankedPage } from '../../../site/rank.ts';
import type { LoadableRef } from '../../../worker/load.ts';
import type { Column } from '../../widgets/column-headers.tsx';

export type ControlRow = RankedControl<LoadableRef>;
export type PageRow = RankedPage<LoadableRef>;

const RISK_WORDS: Record<Risk, string> = { safe: 'Safe', rebind: 'Rebind', risky: 'Risky' };

const frontCut = (text = ''): VNode => (
  <span class="front-cut" title={text}>
    <bdi>{text}</bdi>
  </span>
);

function sizeColumn<Row>(
  title: string,
  hint: string,
  size: (row: Row) => number | undefined,
): Column<Row> {
  return {
    title,
    hint,
    weight: 12,
    isNumber: true,
    sortKey: size,
    cell: (row) => size(row) !== undefined && formatBytes(size(row)!),
  };
}

function placeOf({ worst: { source }, occurrences }: ControlRow): string {
  return source
    ? sourceText(source)
    : occurrences.length > 1
      ? 'Master page'
      : pageName(occurrences[0].url);
}

export const CONTROL_COLUMNS: readonly Column<ControlRow>[] = [
  {
    title: 'Control',
    weight: 31,
    sortKey: ({ worst }) => worst.title,
    cell: ({ worst: { title, isLikely } }) => (
      <bdi title={title}>
        {title}
        {isLikely && <span class="muted"> (likely)</span>}
      </bdi>
    ),
  },
  { title: 'Place', weight: 25, sortKey: placeOf, cell: (row) => frontCut(placeOf(row)) },
  {
    title: 'Pages',
    weight: 9,
    isNumber: true,
    sortKey: ({ occurrences }) => occurrences.length,
    cell: ({ occurrences }) => formatCount(occurrences.length),
  },
  sizeColumn('Size', 'Its largest size on each page, added up', ({ chars }) => chars),
  sizeColumn('Saves', 'What the change takes off all those pages', ({ savesChars }) => savesChars),
  {
    title: 'Risk',
    hint: 'The worst on any page',
    weight: 11,
    sortKey: ({ worst: { finding } }) => finding?.risk && RISKS.indexOf(finding.risk),
    cell: ({ worst: { finding: { risk } = {} } }) =>
      risk && (
        <strong class={`site-risk ${risk}`} title={RISK_NAMES[risk]}>
          {RISK_WORDS[risk]}
        </strong>
      ),
  },
];

const heaviestOf = ({ heaviest, status }: PageRow): string =>
  heaviest?.title ?? (status === 'decoded' ? '' : status);

export const PAGE_COLUMNS: readonly Column<PageRow>[] = [
  { title: 'Page', weight: 50, sortKey: ({ url }) => url, cell: ({ url }) => frontCut(url) },
  sizeColumn('Size', 'Its largest state', ({ chars }) => chars),
  {
    title: 'Heaviest control',
    weight: 38,
    sortKey: heaviestOf,
    cell: (row) => <bdi>{heaviestOf(row)}</bdi>,
  },
];
