import { NO_NODE } from '../codec/tree.ts';
import { controlStateEntries, controlStateProperties } from '../controls/control-state.ts';
import { NO_CONTROL, type ControlTable } from '../controls/control-table.ts';
import type { DecodedState } from '../controls/decoded-state.ts';
import { controlProperties, type Property } from '../controls/properties.ts';
import { shapeOf } from '../controls/shape.ts';
import { snippetOf } from '../controls/snippet.ts';
import { plural } from '../lib/format.ts';
import type { Names } from '../naming/names.ts';
import { alignRows, type Pairing } from './rows.ts';
import { ValueComparer, type ValueChange } from './values.ts';

export interface Change extends ValueChange {
  /** The control in the earlier state if it was removed, and otherwise in the later one. */
  control: number;
  isInEarlier?: boolean;
  /** For a control that was removed: the one that held it, in the later state. */
  removedFrom?: number;
  /** For control state: whose it is. */
  owner?: string;
}

const MIN_ALIGNED_ROWS = 2;

/** What differs between two states that both have a tree, largest first. Their names tell when a control has been replaced by a like one. */
export function diffStates(
  before: DecodedState,
  after: DecodedState,
  names?: [Names, Names],
): Change[] {
  const values = new ValueComparer(before.tree!, after.tree!);
  const changes: Change[] = [];
  const compare = (control: number, olds: Property[], news: Property[], growth?: number): void => {
    const found = [...propertyChanges(values, olds, news)].sort(largestFirst);
    // The pairs and arrays around the values belong to no property, so the largest change gets them.
    if (growth !== undefined && found.length > 0)
      found[0].bytes += found.reduce((rest, { bytes }) => rest - bytes, growth);
    for (const change of found) changes.push({ ...change, control });
  };
  const [olds, news] = [before.controls, after.controls];
  if (!olds || !news) {
    const [oldRoot, newRoot] = [before, after].map(({ tree }) =>
      tree!.count > 0 ? [{ name: 'Value', node: 0, bytes: tree!.size(0) }] : [],
    );
    compare(NO_CONTROL, oldRoot, newRoot);
  } else if (isBlank(before) && !isBlank(after) && news.count > 0) {
    // What a page first saves is one event, however many values that takes.
    changes.push({
      change: 'added',
      control: 0,
      after: `Its first state, in ${plural(news.count, 'control')}: ${snippetOf(news, 0)}`,
      bytes: after.payloadBytes - before.payloadBytes,
    });
  } else {
    const isSameControl = (old: number, now: number): boolean =>
      values.isSame(olds.nodes[old], news.nodes[now]);
    const isReplaced = (old: number, now: number): boolean => {
      const [oldId, newId] = [names?.[0].id(old), names?.[1].id(now)];
      if (oldId && newId) return oldId !== newId;
      const families = [
        shapeOf(olds.tree, olds.ownNode(old)).family,
        shapeOf(news.tree, news.ownNode(now)).family,
      ];
      // A list looks like any WebControl while it saves no items.
      const isListNow =
        families.includes('list') &&
        [olds, news].every(
          (table, at) => !shapeOf(table.tree, table.ownNode([old, now][at])).bag.has('Text'),
        );
      return now > 0 && families[0] !== families[1] && !families.includes('none') && !isListNow;
    };
    const pairChildren = (old: number, now: number): Pairing[] => {
      const [oldRows, newRows] = [olds.children(old), news.children(now)];
      const holdsRows =
        Math.min(oldRows.length, newRows.length) >= MIN_ALIGNED_ROWS &&
        [now, news.parents[now]].some(
          (each) =>
            each > 0 &&
            shapeOf(news.tree, news.ownNode(each)).isRepeating &&
            (each === now || news.ends[each] === news.ends[each + 1]),
        );
      return (
        (holdsRows && alignRows(olds, oldRows, news, newRows, isSameControl)) ||
        matchByKey(olds, oldRows, news, newRows)
      );
    };
    const visit = (old: number, now: number, parent: number): void => {
      if (old === NO_CONTROL) {
        changes.push({
          change: 'added',
          control: now,
          after: snippetOf(news, now) || undefined,
          bytes: news.totalBytes(now),
        });
      } else if (now === NO_CONTROL) {
        changes.push({
          change: 'removed',
          control: old,
          isInEarlier: true,
          removedFrom: parent,
          before: snippetOf(olds, old) || undefined,
          bytes: -olds.totalBytes(old),
        });
      } else if (isSameControl(old, now)) {
        return;
      } else if (isReplaced(old, now)) {
        visit(old, NO_CONTROL, parent);
        visit(NO_CONTROL, now, parent);
      } else {
        const first = changes.length;
        const isSame = olds
          .savedNodes(old)
          .every((node, at) => values.isSame(node, news.savedNodes(now)[at]));
        if (!isSame)
          compare(
            now,
            controlProperties(olds, old),
            controlProperties(news, now),
            savedBytes(news, now) - savedBytes(olds, old),
          );
        const afterOwn = changes.length;
        for (const [oldChild, newChild] of pairChildren(old, now)) visit(oldChild, newChild, now);
        foldItemCount(changes, first, afterOwn);
      }
    };
    if (olds.count + news.count > 0) visit(olds.find(''), news.find(''), NO_CONTROL);
    const [oldValues, newValues] = [controlStateValues(before), controlStateValues(after)];
    for (const owner of new Set([...oldValues.keys(), ...newValues.keys()]))
      for (const change of propertyChanges(
        values,
        oldValues.get(owner) ?? [],
        newValues.get(owner) ?? [],
      ))
        changes.push({ ...change, control: NO_CONTROL, owner });
  }
  return changes.sort(largestFirst);
}

function largestFirst(first: ValueChange, second: ValueChange): number {
  return Math.abs(second.bytes) - Math.abs(first.bytes);
}

function savedBytes(controls: ControlTable, control: number): number {
  const [own, adapter] = controls.savedNodes(control);
  return controls.tree.size(own) + controls.tree.size(adapter);
}

function isBlank(state: DecodedState): boolean {
  const { controls } = state;
  const savesNothing =
    !controls?.count || (controls.count === 1 && controlProperties(controls, 0).length === 0);
  return savesNothing && controlStateEntries(state).length === 0;
}

/** A count that moved by just the rows that came and went says nothing more than they do. */
function foldItemCount(changes: Change[], first: number, afterOwn: number): void {
  const at = changes.slice(first, afterOwn).findIndex(({ key }) => key === '_!ItemCount');
  if (at < 0) return;
  const { before, after, bytes } = changes[first + at];
  const rows = changes.slice(afterOwn).filter(({ key }) => key === undefined);
  const net = rows.reduce((sum, { change }) => sum + (change === 'added' ? 1 : -1), 0);
  if (net === 0 || net !== Number(after) - Number(before)) return;
  rows[0].bytes += bytes;
  changes.splice(first + at, 1);
}

function matchByKey(
  olds: ControlTable,
  oldChildren: number[],
  news: ControlTable,
  newChildren: number[],
): Pairing[] {
  const unmatched = new Map(oldChildren.map((child) => [olds.key(child), child]));
  const pairs = newChildren.map((child): Pairing => {
    const old = unmatched.get(news.key(child)) ?? NO_CONTROL;
    unmatched.delete(news.key(child));
    return [old, child];
  });
  return [...pairs, ...Array.from(unmatched.values(), (child): Pairing => [child, NO_CONTROL])];
}

function* propertyChanges(
  values: ValueComparer,
  olds: Property[],
  news: Property[],
): Generator<ValueChange> {
  const [oldByName, newByName] = [byName(olds), byName(news)];
  for (const name of new Set([...oldByName.keys(), ...newByName.keys()])) {
    const [old, now] = [oldByName.get(name), newByName.get(name)];
    const changes = [...values.changes(name, old?.node ?? NO_NODE, now?.node ?? NO_NODE)];
    // A lone change answers for all of the property's growth, its key and its framing included.
    if (changes.length === 1) changes[0].bytes = (now?.bytes ?? 0) - (old?.bytes ?? 0);
    yield* changes;
  }
}

/** A control's bag and its style's bag can hold the same key. */
function byName(properties: Property[]): Map<string, Property> {
  const named = new Map<string, Property>();
  properties.forEach((property, at) =>
    named.set(named.has(property.name) ? `${property.name} (${at})` : property.name, property),
  );
  return named;
}

/** By owner. */
function controlStateValues(state: DecodedState): Map<string, Property[]> {
  return new Map(
    controlStateEntries(state).map((entry) => [
      entry.owner,
      controlStateProperties(state.tree!, entry).map((property) => ({
        ...property,
        name: `ControlState[${entry.owner}]${property.name.startsWith('[') ? '' : '.'}${property.name}`,
      })),
    ]),
  );
}
