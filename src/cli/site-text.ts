import { formatBytes, plural, formatCount, formatGrowth } from '../lib/format.ts';
import { sourceText } from '../model/declaration.ts';
import { RISK_NAMES } from '../model/usage.ts';
import { type SiteChanges, type SizeChange, GROWTH_LIMIT } from '../site/baseline.ts';
import type { Ranking, RankedControl } from '../site/rank.ts';
import { siteFinding } from '../site/site-finding.ts';
import { printable, styled } from './terminal.ts';

const SHOWN_CONTROLS = 10;
const SHOWN_PAGES = 10;
const SHOWN_CHANGES = 20;

const size = (chars: number): string => formatBytes(chars).padStart(10);

export function* rankingLines({ pages, controls }: Ranking): Generator<string> {
  const total = pages.reduce((sum, { chars }) => sum + chars, 0);
  yield `${plural(pages.length, 'page')} with ${formatBytes(total)} of view state.`;
  if (controls.length > 0) yield '\nHeaviest controls, summed across pages:';
  for (const control of controls.slice(0, SHOWN_CONTROLS)) yield* controlLines(control);
  yield* restLine(controls.length - SHOWN_CONTROLS);
  yield '\nHeaviest pages:';
  for (const { url, chars, heaviest, status } of pages.slice(0, SHOWN_PAGES))
    yield `${size(chars)}  ${printable(url)}  ${styled('dim', heaviest?.title ?? (status === 'decoded' ? '' : status))}`.trimEnd();
  yield* restLine(pages.length - SHOWN_PAGES);
}

/** What the ranking lacks, though its files were read. */
export function* rankingWarnings(
  { pages }: Ranking,
  { hasProject, hasKey }: { hasProject: boolean; hasKey: boolean },
): Generator<string> {
  const locked = pages.filter(({ status }) => status === 'encrypted').length;
  if (locked > 0)
    yield `the controls of ${plural(locked, 'encrypted page')} are missing. ${hasProject || hasKey ? 'No key that was given opens the state; inspect says why' : 'Pass --project or --machine-key'}`;
  const withControls = pages.filter(({ heaviest }) => heaviest);
  const matched = withControls.filter(({ page }) => page).length;
  if (hasProject && matched < withControls.length)
    yield `the project matches ${formatCount(matched)} of ${plural(withControls.length, 'page')} with controls; inspect says why`;
}

function* controlLines(control: RankedControl<unknown>): Generator<string> {
  const { worst, occurrences, chars } = control;
  const { title, isLikely, source, finding } = worst;
  const where =
    occurrences.length > 1 ? `on ${plural(occurrences.length, 'page')}` : occurrences[0].url;
  yield `${size(chars)}  ${styled('bold', title)}${isLikely ? ' (likely)' : ''}${source ? `  ${printable(sourceText(source))}` : ''}  ${styled('dim', where)}`;
  if (!finding) return;
  const { risk, answer, edit } = siteFinding(control)!;
  const indent = ' '.repeat(12);
  yield `${indent}${styled('bold', RISK_NAMES[risk!])}. ${styled('dim', answer!.reason)}`;
  yield `${indent}${printable(`${answer!.change} ${answer!.gain}`)}`;
  if (edit) yield `${indent}${styled('red', `- ${edit.before.trim()}`)}`;
  if (edit) yield `${indent}${styled('bold', `+ ${edit.after.trim()}`)}`;
}

function restLine(count: number): string[] {
  return count > 0
    ? [styled('dim', `${' '.repeat(12)}… and ${formatCount(count)} lighter; --json lists all.`)]
    : [];
}

export function* changeLines({
  pages,
  compared,
  controls,
  added,
  missing,
}: SiteChanges): Generator<string> {
  const line = ({ name, before, after }: SizeChange): string =>
    `${formatGrowth(after - before).padStart(10)}  ${printable(name)}  ${formatBytes(before)} → ${formatBytes(after)}`;
  const failed = pages.filter(({ isOverLimit }) => isOverLimit);
  const isGrowth = ({ before, after }: SizeChange): boolean => after > before;
  const sized = ({ url, chars }: SiteChanges['added'][number]): string =>
    `${size(chars)}  ${printable(url)}`;
  const largest = controls
    .toSorted(
      (first, second) =>
        Math.abs(second.after - second.before) - Math.abs(first.after - first.before),
    )
    .slice(0, SHOWN_CHANGES);
  const lists: [string, string[]][] = [
    ['Grew past the limit:', failed.map(line)],
    ['Grew:', pages.filter((page) => isGrowth(page) && !page.isOverLimit).map(line)],
    [
      'Shrank:',
      pages
        .filter((page) => !isGrowth(page))
        .reverse()
        .map(line),
    ],
    ['Controls that changed most:', largest.map(line)],
    ['New pages:', added.map(sized)],
    ['Missing pages:', missing.map(sized)],
  ];
  for (const [heading, lines] of lists) if (lines.length > 0) yield* [heading, ...lines];
  yield `${failed.length > 0 ? plural(failed.length, 'page') : 'No page'} grew by more than ${GROWTH_LIMIT.share * 100}% and ${formatCount(GROWTH_LIMIT.chars)} characters, of ${formatCount(compared)} compared.`;
}
