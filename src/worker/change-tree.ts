import { NO_CONTROL } from '../controls/control-table.ts';
import { searchTree } from '../controls/search.ts';
import { estimateMark, wireChars } from '../controls/wire-size.ts';
import { groupChanges, type ChangeGroup } from '../diff/groups.ts';
import { diffStates } from '../diff/states.ts';
import { describeChange } from '../diff/text.ts';
import { Inspection } from '../inspection/inspection.ts';
import { formatGrowth, plural } from '../lib/format.ts';
import { countBelow } from '../lib/sorted.ts';
import { labelControl, titleOf, type ControlLabel } from '../naming/label.ts';
import { LinkedHierarchy } from './linked-hierarchy.ts';
import { NONE, Outline, type Place } from './outline.ts';
import type { Detail, Row, TreeView } from './view-model.ts';

const SHOWN_CHARS = 10_000;
const SHOWN_CHANGES = 20;
/** A control with more changes than this starts closed. */
const OPENED_CHANGES = 6;

/** The changes between two states as a tree by control, the largest first. An item is a group. */
export class ChangeTree implements TreeView {
  readonly outline: Outline;
  readonly changeCount: number;
  /** In bytes of the payload, as far as the changes explain it. */
  readonly growth: number;
  private readonly groups: ChangeGroup[];
  private readonly hierarchy: LinkedHierarchy;

  constructor(
    private readonly before: Inspection,
    private readonly after: Inspection,
  ) {
    const changes = diffStates(before.state, after.state, [before.names, after.names]);
    const groups = (this.groups = groupChanges(changes, after));
    this.changeCount = changes.length;
    this.growth = changes.reduce((sum, { bytes }) => sum + bytes, 0);
    this.hierarchy = new LinkedHierarchy(
      groups.length,
      (first, second) => Math.abs(groups[second].bytes) - Math.abs(groups[first].bytes),
    );
    groups.forEach(({ parent }, item) => this.hierarchy.add(item, parent));
    this.outline = new Outline(this.hierarchy);
    groups.forEach(
      ({ change, count }, item) => !change && count <= OPENED_CHANGES && this.outline.open(item),
    );
  }

  inherit(earlier: ChangeTree): void {
    const byIdentity = new Map<number, Map<string, number>>();
    this.outline.inherit(earlier.outline, (item, parent) => {
      if (!byIdentity.has(parent))
        byIdentity.set(
          parent,
          new Map(this.hierarchy.children(parent).map((child) => [this.identity(child), child])),
        );
      return byIdentity.get(parent)!.get(earlier.identity(item)) ?? NONE;
    });
  }

  row(place: Place): Row {
    const { change, isValue, bytes, count, control } = this.groups[place.item];
    const { kind = '', name, isNamed, isLikely } = this.label(place.item);
    return {
      ...place,
      bytes,
      isNamed,
      isLikely: isLikely && !isValue,
      type: isValue ? '' : kind,
      label: isValue ? '' : name,
      change: change?.change,
      text: change
        ? describeChange({ ...change, key: this.keyOf(place.item) })
        : plural(count, 'change'),
      locator: change?.isInEarlier ? undefined : this.after.names.identity(control).locator,
    };
  }

  detail(item: number): Detail {
    const { change, bytes, count, control } = this.groups[item];
    const text = (value: unknown): string | undefined =>
      value === undefined ? undefined : String(value).slice(0, SHOWN_CHARS);
    const { id, uniqueId, source, locator } = this.stateOf(item).names.identity(control);
    const { state } = this.after;
    const key = this.keyOf(item);
    return {
      title: titleOf(this.label(item)),
      identity: this.identity(item),
      facts: [
        [
          'Change',
          change ? [key ?? 'The whole control', change.change].join(', ') : plural(count, 'change'),
        ],
        [
          'Growth',
          `${estimateMark(state)}${formatGrowth(wireChars(state, bytes))}; in the payload ${formatGrowth(bytes)}`,
        ],
      ],
      id: id ?? uniqueId,
      source,
      locator: change?.isInEarlier ? undefined : locator,
      value: change ? undefined : this.lines(item, SHOWN_CHANGES).join('\n'),
      omitted: count > SHOWN_CHANGES ? plural(count - SHOWN_CHANGES, 'smaller change') : undefined,
      before: text(change?.before),
      after: text(change?.after),
    };
  }

  copyText(item: number): string {
    const { change } = this.groups[item];
    return change ? String(change.after ?? change.before ?? '') : this.lines(item).join('\n');
  }

  search(query: string): number[] {
    const wanted = query.toLowerCase();
    const holds = (text: unknown): boolean =>
      text !== undefined && String(text).toLowerCase().includes(wanted);
    const { groups } = this;
    // A control that came or went is shown by one of its values, but is found by any.
    const [inBefore, inAfter] = [this.before, this.after].map(({ state }) =>
      searchTree(state.tree!, query),
    );
    const isMatch = (item: number): boolean => {
      const { change, control, isValue } = groups[item];
      const { names, state } = this.stateOf(item);
      if (!isValue && [names.id(control), names.kind(control)].some(holds)) return true;
      if (!change || change.key !== undefined)
        return [change?.key, change?.before, change?.after].some(holds);
      const [nodes, node] = [
        change.isInEarlier ? inBefore : inAfter,
        state.controls!.nodes[control],
      ];
      return countBelow(nodes, node) < countBelow(nodes, state.tree!.ends[node]);
    };
    const inOrder = (parent: number): number[] =>
      this.hierarchy.children(parent).flatMap((item) => [item, ...inOrder(item)]);
    return wanted === '' ? [] : inOrder(NONE).filter(isMatch);
  }

  /** A line for each change in a group, the largest first. */
  private lines(group: number, limit = Infinity, lines: string[] = []): string[] {
    const { change } = this.groups[group];
    if (change)
      lines.push(
        `${change.change.padEnd(7)}  ${titleOf(this.label(group))}  ${describeChange({ ...change, key: this.keyOf(group) })}`,
      );
    for (const child of this.hierarchy.children(group))
      if (lines.length < limit) this.lines(child, limit, lines);
    return lines;
  }

  private stateOf(item: number): Inspection {
    return this.groups[item].change?.isInEarlier ? this.before : this.after;
  }

  private label(item: number): ControlLabel {
    const { control } = this.groups[item];
    const name = this.after.state.controls ? 'Control state' : 'State';
    if (control < 0) return { name, snippet: '', isNamed: true, isLikely: false };
    const own = this.stateOf(item);
    const label = labelControl(own, control);
    if (label.isNamed || own.state.status !== 'partial') return label;
    // A state that was cut short has the controls of the one that it was, but too little to name them by.
    const earlier =
      this.before.state.controls?.find(own.state.controls!.path(control)) ?? NO_CONTROL;
    return earlier === NO_CONTROL ? label : labelControl(this.before, earlier);
  }

  /** Under its control, control state needs no owner's name. */
  private keyOf(item: number): string | undefined {
    const { change: { key, owner } = {}, control } = this.groups[item];
    return owner && control >= 0
      ? `Control state${key!.slice(`ControlState[${owner}]`.length)}`
      : key;
  }

  private identity(item: number): string {
    const { control, change } = this.groups[item];
    return [
      this.stateOf(item).state.controls?.path(control),
      change?.key,
      change?.isInEarlier,
    ].join(' ');
  }
}
