import { formatBytes, formatGrowth } from '../lib/format.ts';
import type { Exchange } from '../model/exchange.ts';
import type { FoundState } from '../model/state.ts';
import { printable, styled } from './terminal.ts';

/** A line for each request, with the numbers by which `diff` takes its states, and why it failed. */
export function timelineText(exchanges: Exchange<number>[], states: FoundState[]): string {
  const lines = exchanges.flatMap(
    ({ time, kind, url, cause, httpStatus, sent, received, diagnosis }) => {
      const side = (name: string, state?: number): string | false =>
        state !== undefined && `${name} #${state + 1} ${formatBytes(states[state].chars)}`;
      const growth =
        sent !== undefined &&
        received !== undefined &&
        formatGrowth(states[received].chars - states[sent].chars);
      const parts = [
        new Date(time).toISOString().slice(11, 19),
        kind.padEnd(8),
        httpStatus,
        url,
        cause,
        side('sent', sent),
        side('received', received),
        growth,
      ];
      const line = printable(parts.filter(Boolean).join('  '));
      if (!diagnosis) return [line];
      const { title, evidence, fix } = diagnosis;
      return [
        line,
        `  ${styled('red', `${title}.`)} ${printable(`${diagnosis.cause} ${evidence}`)}`,
        `  ${styled('dim', fix)}`,
      ];
    },
  );
  return `${lines.join('\n')}\n\n`;
}
