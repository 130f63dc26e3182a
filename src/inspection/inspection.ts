import { UnpackBudget } from '../codec/unpack-budget.ts';
import { decodeFound } from '../controls/decode-found.ts';
import type { DecodedState } from '../controls/decoded-state.ts';
import { findAll } from '../findings/find-all.ts';
import type { Finding } from '../model/finding.ts';
import type { Input } from '../model/input.ts';
import type { FoundState } from '../model/state.ts';
import { nameState, type ProjectState, type NamedState } from '../naming/named-state.ts';
import type { Names } from '../naming/names.ts';
import { namesFromSample } from '../naming/sample/names-from-sample.ts';
import { takeSample } from '../naming/sample/sample.ts';
import type { Project } from '../project/project.ts';
import { summarizeEvents, type EventSummary } from '../protection/registered.ts';

/** One found state with all that is worked out about it, each part when first asked for. */
export class Inspection {
  private knownAnswer?: NamedState;
  /** Pass the names, findings or events if a worker has them already, or to skip working them out. */
  constructor(
    readonly found: ProjectState,
    readonly state: DecodedState = decodeFound(found),
    private knownNames?: Names,
    private knownFindings?: Finding[],
    private knownEvents?: [EventSummary | undefined],
  ) {}

  get names(): Names {
    return (this.knownNames ??= nameState(this.found, this.state).names);
  }

  /** With names enough for the heaviest controls and the findings. Of a long repeater, only a sample of rows is looked at. */
  get forAnswer(): NamedState {
    if (this.knownNames) return this;
    const { found, state } = this;
    const sample = this.knownAnswer ? undefined : takeSample(found, state);
    const names = sample && namesFromSample(found, sample);
    return (this.knownAnswer ??= names ? { found, state, names } : this);
  }

  /** The most pressing first. */
  get findings(): Finding[] {
    return (this.knownFindings ??= findAll(this.forAnswer));
  }

  get events(): EventSummary | undefined {
    return (this.knownEvents ??= [summarizeEvents(this.found)])[0];
  }

  /** What was repaired to read it, and what is wrong with its form. */
  get notes(): string[] {
    const repairs = this.state.repaired?.repairs;
    return [
      ...(this.found.notes ?? []),
      ...(this.found.project || this.knownNames
        ? (this.forAnswer.names.columns.project?.notes ?? [])
        : []),
      ...(repairs ? [`Repaired: the value was ${repairs.join(', and ')}.`] : []),
    ];
  }
}

/** A sequence is decoded one state at a time, so only one of them is in memory. */
export function* inspectInput(
  { states, isSequence }: Input,
  project?: Project,
): Generator<Inspection> {
  const budget = new UnpackBudget(states.reduce((sum, { text }) => sum + text.length, 0));
  const inspect = (found: FoundState): Inspection =>
    new Inspection(project ? Object.assign(found, { project }) : found, decodeFound(found, budget));
  if (isSequence) for (const found of states) yield inspect(found);
  else yield* mainFirst(states.map(inspect));
}

/** Puts the state that holds a page's controls first, whichever field it is in. */
export function mainFirst(inspections: Inspection[]): Inspection[] {
  const [first] = inspections;
  if (!first || !['decoded', 'empty'].includes(first.state.status)) return inspections;
  // A control's own payload can be shaped like a page, and be the larger of the two.
  const rivals = inspections.filter(
    ({ found }) => found.role !== 'control' || first.state.controlCount <= 1,
  );
  const main = rivals.reduce(
    (best, next) => (next.state.controlCount > best.state.controlCount ? next : best),
    first,
  );
  return [main, ...inspections.filter((other) => other !== main)];
}
