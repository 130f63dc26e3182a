import type { Inspection } from '../inspection/inspection.ts';
import { summarize } from '../inspection/summary.ts';
import { formatCount, plural } from '../lib/format.ts';
import { heaviestLines } from './summary-text.ts';
import { printable, UserError } from './terminal.ts';

/** `--max-chars`: collects the states that are too long. */
export class SizeCheck {
  private readonly limit: number;
  /** By title, as in a HAR file each state stands twice: as it was received, and as it was sent back. */
  private readonly excesses = new Map<string, string[]>();
  private checked = 0;

  constructor(limit: string) {
    if (!/^\d+$/.test(limit))
      throw new UserError(`--max-chars takes a whole number, not "${limit}"`);
    this.limit = Number(limit);
  }

  get hasFailed(): boolean {
    return this.excesses.size > 0;
  }

  check(path: string, inspection: Inspection): void {
    const { found, state } = inspection;
    const title = `${[path, found.url, found.field].filter(Boolean).join(' ')}: ${plural(state.chars, 'character')}`;
    this.checked++;
    if (state.chars > this.limit && !this.excesses.has(title))
      this.excesses.set(title, heaviestLines(summarize(inspection)));
  }

  text(): string {
    const lines = [...this.excesses].flatMap(([title, heaviest]) => [
      `${printable(title)}, over the limit of ${formatCount(this.limit)}`,
      ...heaviest,
    ]);
    const total = `Checked ${plural(this.checked, 'state')}: ${this.hasFailed ? formatCount(this.excesses.size) : 'none'} over the limit of ${plural(this.limit, 'character')}.`;
    return `${[...lines, total].join('\n')}\n`;
  }
}
