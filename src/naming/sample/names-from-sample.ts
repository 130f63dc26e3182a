import { nameControls } from '../name-controls.ts';
import type { ProjectState } from '../named-state.ts';
import { Names, Flag } from '../names.ts';
import type { Sample } from './sample.ts';

const LIKE_ANOTHER_ROW = 'The control at the same place in a row like its own has this ID.';

/**
 * Names for all of a state's controls. One that the sample left out gets the kind, ID and source of
 * its stand-in, but no element or UniqueID, which are each row's own. Undefined if the sample leaves a repeater nameless that all its items might name.
 */
export function namesFromSample(
  found: ProjectState,
  { state, html, standIns, originals, templates }: Sample,
): Names | undefined {
  const { columns } = nameControls(state, { ...found, html }, found.project);
  if (html && templates.some((control) => !columns.markupIds[control])) return undefined;
  const spread = (
    column: readonly number[],
    ofCopies: readonly number[] | 0 = column,
  ): number[] => {
    const all = new Array<number>(column.length > 0 ? standIns.length : 0).fill(0);
    if (ofCopies !== 0) gather(all, ofCopies, standIns);
    column.forEach((item, at) => (all[originals[at]] = item));
    return all;
  };
  const renumbered = <Item>(byControl: Record<number, Item>): Record<number, Item> =>
    Object.fromEntries(
      Object.entries(byControl).map(([control, item]) => [originals[Number(control)], item]),
    );

  const evidence = columns.texts.push(LIKE_ANOTHER_ROW) - 1;
  return new Names({
    ...columns,
    kinds: spread(columns.kinds),
    markupIds: spread(columns.markupIds),
    signs: spread(columns.signs),
    declared: spread(columns.declared),
    uniqueIds: spread(columns.uniqueIds, 0),
    ids: spread(columns.ids, 0),
    offsets: spread(columns.offsets, 0),
    evidences: spread(
      columns.evidences,
      columns.markupIds.map((id) => id && evidence),
    ),
    flags: spread(
      columns.flags,
      columns.flags.map((flags) => flags & ~Flag.RelationMask),
    ),
    places: renumbered(columns.places),
    shownRows: renumbered(columns.shownRows),
    origins: renumbered(columns.origins),
    keys: renumbered(columns.keys),
  });
}

function gather(into: number[], from: readonly number[], places: Uint32Array): void {
  for (let at = 0; at < into.length; at++) into[at] = from[places[at]];
}
