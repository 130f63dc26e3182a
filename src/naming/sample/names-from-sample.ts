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
  const spread = (column: readonly number[], ofCopy = column): number[] => {
    if (column.length === 0) return [];
    const all = new Array<number>(standIns.length);
    for (let control = 0; control < all.length; control++) all[control] = ofCopy[standIns[control]];
    originals.forEach((control, at) => (all[control] = column[at]));
    return all;
  };
  const renumbered = <Item>(byControl: Record<number, Item>): Record<number, Item> =>
    Object.fromEntries(
      Object.entries(byControl).map(([control, item]) => [originals[Number(control)], item]),
    );
  const none = originals.map(() => 0);
  const evidence = columns.texts.push(LIKE_ANOTHER_ROW) - 1;
  return new Names({
    ...columns,
    kinds: spread(columns.kinds),
    markupIds: spread(columns.markupIds),
    signs: spread(columns.signs),
    declared: spread(columns.declared),
    uniqueIds: spread(columns.uniqueIds, none),
    ids: spread(columns.ids, none),
    offsets: spread(columns.offsets, none),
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
