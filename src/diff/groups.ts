import { NO_CONTROL } from '../controls/control-table.ts';
import { itemHolder } from '../controls/template.ts';
import { kindsOf } from '../naming/describe.ts';
import type { NamedState } from '../naming/named-state.ts';
import type { Change } from './states.ts';

// Gathers changes under the controls that a developer would look for: the grid, then its rows.

export interface ChangeGroup {
  /** The index of the group that it lies in, or NO_GROUP. */
  parent: number;
  /** NO_CONTROL for control state whose owner is not known. */
  control: number;
  /** It is one change, and holds no other group. */
  change?: Change;
  /** It is one of several changes to its control, which its parent names. */
  isValue?: boolean;
  bytes: number;
  count: number;
}

export const NO_GROUP = -1;

/** A parent comes before its children. */
export function groupChanges(changes: readonly Change[], after: NamedState): ChangeGroup[] {
  const { controls } = after.state;
  const kinds = controls ? kindsOf(after) : [];
  const holderOf = holderFinder(after, changes);
  const own = new Map<number, number>();
  const inside = new Map<number, number>();
  const raise = (counts: Map<number, number>, control: number): void =>
    void counts.set(control, (counts.get(control) ?? 0) + 1);
  for (const change of changes) {
    const holder = holderOf(change);
    if (!change.isInEarlier) raise(own, holder);
    for (let outer = holder; outer > 0; outer = controls!.parents[outer]) raise(inside, outer);
  }
  const repeats = (control: number): boolean => control > 0 && kinds[control]?.items !== undefined;
  const isRow = (control: number): boolean => {
    const parent = controls!.parents[control];
    const owner = repeats(parent) ? parent : controls!.parents[parent];
    return repeats(owner) && itemHolder(controls!, owner) === parent;
  };
  const isGroup = (control: number): boolean =>
    repeats(control) || ((own.has(control) || isRow(control)) && inside.get(control)! > 1);

  const groups: ChangeGroup[] = [];
  const groupOf = new Map<number, number>();
  /** The innermost group around a control. The page's is around none but its own values. */
  const around = (control: number, isOwn = false): number => {
    if (control <= 0 && !(isOwn && own.get(control)! > 1)) return NO_GROUP;
    let group = groupOf.get(control);
    if (group !== undefined) return group;
    const parent = control > 0 ? around(controls!.parents[control]) : NO_GROUP;
    group =
      control <= 0 || isGroup(control)
        ? groups.push({ parent, control, bytes: 0, count: 0 }) - 1
        : parent;
    groupOf.set(control, group);
    return group;
  };
  for (const change of changes) {
    const holder = holderOf(change);
    const isWhole = change.key === undefined && !change.isInEarlier;
    const parent =
      isWhole && holder > 0
        ? around(controls!.parents[holder])
        : around(holder, !change.isInEarlier);
    const isValue = change.key !== undefined && groups[parent]?.control === holder;
    const control = change.isInEarlier ? change.control : holder;
    groups.push({ parent, control, change, isValue, bytes: change.bytes, count: 1 });
    for (let outer = parent; outer !== NO_GROUP; outer = groups[outer].parent) {
      groups[outer].bytes += change.bytes;
      groups[outer].count++;
    }
  }
  return groups;
}

/** Gives the control of the later state that a change happened to, or in. */
function holderFinder(
  { names, state }: NamedState,
  changes: readonly Change[],
): (change: Change) => number {
  const owners = new Map(changes.flatMap(({ owner }) => (owner ? [[owner, NO_CONTROL]] : [])));
  for (let control = 1; owners.size > 0 && control < state.controlCount; control++) {
    const uniqueId = names.uniqueId(control);
    if (uniqueId && owners.has(uniqueId)) owners.set(uniqueId, control);
  }
  return ({ control, removedFrom, owner }) => removedFrom ?? owners.get(owner ?? '') ?? control;
}
