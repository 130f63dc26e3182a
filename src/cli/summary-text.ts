import { estimateMark, formatWire, formatWireShare, restChars } from '../controls/wire-size.ts';
import type { StateSummary } from '../inspection/summary.ts';
import { clip, formatBytes, formatCount, formatShare, plural } from '../lib/format.ts';
import { sourceText } from '../model/declaration.ts';
import { RISK_NAMES } from '../model/usage.ts';
import { titleOf } from '../naming/label.ts';
import { printable, styled } from './terminal.ts';

/** What the state is, and what keeps it from being read. */
export function headLines(summary: StateSummary): string[] {
  const { field = 'value', chars, pageChars, format, problem, parts, key, events } = summary;
  const share = pageChars ? `, ${formatShare(chars, pageChars)} of the page` : '';
  const lines = [`${styled('bold', field)}: ${plural(chars, 'character')}${share} (${format})`];
  if (summary.page) lines.push(`  Page: ${printable(summary.page)}`);
  for (const note of summary.notes) lines.push(`  ${styled('dim', note)}`);
  if (problem) lines.push(`  ${styled('yellow', problem.message)}`);
  if (key && key.message !== problem?.message) lines.push(`  ${printable(key.message)}`);
  if (summary.status === 'encrypted' && !key)
    lines.push(
      '  Pass --machine-key with the application’s web.config, and --url with the page’s address.',
    );
  if (events)
    lines.push(
      `  Event validation allows ${plural(events.events, 'event')}${events.matchesState === false ? ', and belongs to another view state' : ''}.`,
    );
  if (summary.serverKey) lines.push(`  Key: ${printable(summary.serverKey)}`);
  if (summary.isPage) {
    const rest = restChars(summary, [parts.viewState, parts.controlState]);
    lines.push(
      `  ${plural(summary.controlCount, 'control')} with state ${formatWire(summary, parts.viewState)}, control state ${formatWire(summary, parts.controlState)}, the rest ${formatBytes(rest)}`,
    );
  } else if (summary.status === 'decoded')
    lines.push('  It is not a page’s state. --tree shows its values.');
  return lines;
}

export function answerLines(summary: StateSummary): string[] {
  return [...heaviestLines(summary), ...findingLines(summary)];
}

export function heaviestLines(summary: StateSummary): string[] {
  const { heaviest, chars } = summary;
  const rest = restChars(
    summary,
    heaviest.map(({ bytes }) => bytes),
  );
  if (heaviest.length === 0) return [];
  return [
    '  Heaviest controls:',
    ...heaviest.map((heavy) => {
      const size =
        formatWire(summary, heavy.bytes).padStart(10) +
        formatWireShare(summary, heavy.bytes).padStart(5);
      return `  ${size}  ${styled('bold', titleOf(heavy))}${heavy.isLikely ? ' (likely)' : ''}${heavy.count ? ` × ${formatCount(heavy.count)}` : ''}${heavy.source && heavy.isNamed ? `  ${printable(sourceText(heavy.source))}` : ''}  ${styled('dim', clip(heavy.snippet, 70))}`.trimEnd();
    }),
    `  ${(estimateMark(summary) + formatBytes(rest)).padStart(10)}${formatShare(rest, chars).padStart(5)}  ${styled('dim', 'The rest')}`,
  ];
}

function findingLines({ findings }: StateSummary): string[] {
  const colors = { error: 'red', warning: 'yellow', info: 'bold' } as const;
  return findings.flatMap(({ severity, title, fix, risk, edit }) => [
    `  ${styled(colors[severity], `${severity}:`)} ${printable(title)}`,
    `    ${risk ? `${styled('bold', RISK_NAMES[risk])}. ` : ''}${styled('dim', fix)}`,
    ...(edit
      ? [
          `    ${printable(sourceText(edit))}`,
          `    ${styled('red', `- ${edit.before.trim()}`)}`,
          `    ${styled('bold', `+ ${edit.after.trim()}`)}`,
        ]
      : []),
  ]);
}
