import { diffStates, type Change } from '../diff/states.ts';
import { describeChange } from '../diff/text.ts';
import type { Inspection } from '../inspection/inspection.ts';
import { labelControl, type ControlLabel } from '../naming/label.ts';

export interface ChangeRow extends ControlLabel, Pick<Change, 'change' | 'bytes'> {
  text: string;
}

export interface ChangeDetail {
  key?: string;
  before?: string;
  after?: string;
}

const SHOWN_CHARS = 10_000;

/** The changes between two states, handed out a window at a time. */
export class Comparison {
  /** Undefined if either state cannot be read. */
  readonly changes?: Change[];

  constructor(
    private readonly before: Inspection,
    private readonly after: Inspection,
  ) {
    if (before.state.tree && after.state.tree)
      this.changes = diffStates(before.state, after.state, [before.names, after.names]);
  }

  rows(start: number, count: number): ChangeRow[] {
    return (this.changes ?? []).slice(start, start + count).map((change) => {
      const label = labelControl(change.isInEarlier ? this.before : this.after, change.control);
      return { ...label, change: change.change, bytes: change.bytes, text: describeChange(change) };
    });
  }

  detail(index: number): ChangeDetail {
    const { key, before, after } = this.changes?.[index] ?? {};
    const text = (value: unknown): string | undefined =>
      value === undefined ? undefined : String(value).slice(0, SHOWN_CHARS);
    return { key, before: text(before), after: text(after) };
  }
}
