import { formatBytes, formatDuration, formatGrowth } from '../lib/format.ts';
import { growthOf, mapStates, type Diagnosis, type Exchange } from '../model/exchange.ts';
import type { FoundState } from '../model/state.ts';
import { printable, styled } from './terminal.ts';

/** A line for each request, with the numbers by which `diff` takes its states, and why it failed. */
export function timelineText(exchanges: Exchange<number>[], states: FoundState[]): string {
  const lines = exchanges.flatMap((exchange) => {
    const { time, kind, url, cause, httpStatus, sent, received, diagnosis, redirect, durationMs } =
      exchange;
    const side = (name: string, state?: number): string | false =>
      state !== undefined && `${name} #${state + 1} ${formatBytes(states[state].chars)}`;
    const growth = growthOf(mapStates(exchange, (index) => states[index]));
    const parts = [
      new Date(time).toISOString().slice(11, 19),
      kind.padEnd(8),
      exchange.isCancelled ? 'cancelled' : httpStatus,
      url,
      redirect && `→ ${redirect}`,
      cause,
      side('sent', sent),
      side('received', received),
      growth !== undefined && formatGrowth(growth),
      durationMs !== undefined && formatDuration(durationMs),
    ];
    return [
      printable(parts.filter(Boolean).join('  ')),
      ...(diagnosis ? [diagnosisText(diagnosis)] : []),
    ];
  });
  return `${lines.join('\n')}\n\n`;
}

export function diagnosisText({ title, cause, evidence, fix }: Diagnosis): string {
  return `  ${styled('red', `${title}.`)} ${printable(`${cause} ${evidence}`)}\n  ${styled('dim', fix)}`;
}
