import { NO_NODE } from '../codec/tree.ts';
import { controlStateEntries, controlStateProperties } from '../controls/control-state.ts';
import { NO_CONTROL, type ControlTable } from '../controls/control-table.ts';
import type { DecodedState } from '../controls/decoded-state.ts';
import { controlProperties, type Property } from '../controls/properties.ts';
import { snippetOf } from '../controls/snippet.ts';
import { ValueComparer, type ValueChange } from './values.ts';

export interface Change extends ValueChange {
  /** The control in the earlier state if it was removed, and otherwise in the later one. */
  control: number;
  isInEarlier?: boolean;
}

/** What differs between two states that both have a tree, largest first. */
export function diffStates(before: DecodedState, after: DecodedState): Change[] {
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
  } else {
    const visit = (old: number, now: number): void => {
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
          before: snippetOf(olds, old) || undefined,
          bytes: -olds.totalBytes(old),
        });
      } else {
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
        matchByKey(olds, old, news, now, visit);
      }
    };
    if (olds.count + news.count > 0) visit(olds.find(''), news.find(''));
    compare(NO_CONTROL, controlStateValues(before), controlStateValues(after));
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

function matchByKey(
  olds: ControlTable,
  old: number,
  news: ControlTable,
  now: number,
  visit: (old: number, now: number) => void,
): void {
  if (olds.ends[old] === old + 1 && news.ends[now] === now + 1) return;
  const unmatched = new Map(olds.children(old).map((child) => [olds.key(child), child]));
  for (const child of news.children(now)) {
    const key = news.key(child);
    visit(unmatched.get(key) ?? NO_CONTROL, child);
    unmatched.delete(key);
  }
  for (const child of unmatched.values()) visit(child, NO_CONTROL);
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

function controlStateValues(state: DecodedState): Property[] {
  return controlStateEntries(state).flatMap((entry) =>
    controlStateProperties(state.tree!, entry).map((property) => ({
      ...property,
      name: `ControlState[${entry.owner}]${property.name.startsWith('[') ? '' : '.'}${property.name}`,
    })),
  );
}
