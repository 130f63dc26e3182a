import { clip } from '../lib/format.ts';
import { GENERATED, uniqueIdParts } from '../naming/control-ids.ts';
import { kindsOf } from '../naming/describe.ts';
import { controlTitle } from '../naming/label.ts';
import type { NamedState } from '../naming/named-state.ts';
import { Flag } from '../naming/names.ts';

/** So many controls before and after a nameless one are looked at for one with an ID. */
const NEIGHBOURS = 30;

/** A sentence on where to look for a control in the markup, or the empty string. */
export function whereabouts(named: NamedState, control: number): string {
  const { names } = named;
  const { parents, ends, count } = named.state.controls!;
  const title = (each: number): string => controlTitle(named, each);
  const isSure = (each: number): boolean =>
    names.id(each) !== undefined && !names.has(each, Flag.Doubtful);

  if (names.declaration(control)) return '';
  let added = parents[control];
  while (added > 0 && !names.columns.origins[added] && !names.declaration(added))
    added = parents[added];
  const origin = names.columns.origins[control] ?? names.columns.origins[added];
  if (origin)
    return names.isNamed(control) || added > 0
      ? `It is ${names.columns.origins[control] ? '' : 'in a control '}${origin}.`
      : '';

  let outer = parents[control];
  while (outer > 0 && (!names.id(outer) || kindsOf(named)[outer]?.role === 'shared'))
    outer = parents[outer];
  // A container that saves nothing cannot be told in the state, but stands in the UniqueID.
  const container = uniqueIdParts(names.uniqueId(control) ?? '')
    .slice(0, -1)
    .findLast((part) => !GENERATED.test(part));
  const inside = outer > 0 ? title(outer) : container && clip(container, 80);
  const places = inside ? [`in ${inside}`] : [];
  if (!names.id(control) && control > 0) {
    const [first, end] = outer > 0 ? [outer + 1, ends[outer]] : [1, count];
    const near = (from: number, step: number): number | undefined =>
      Array.from({ length: NEIGHBOURS }, (_, at) => from + at * step).find(
        (each) =>
          each >= first && each < end && isSure(each) && (step > 0 || ends[each] <= control),
      );
    const [before, after] = [near(control - 1, -1), near(ends[control], 1)];
    if (before) places.push(`after ${title(before)}`);
    if (after) places.push(`before ${title(after)}`);
  }
  return places.length > 0 ? `It lies ${places.join(', ')}.` : '';
}
