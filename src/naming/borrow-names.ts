import type { ControlTable } from '../controls/control-table.ts';
import { shapeOf } from '../controls/shape.ts';
import { Sign } from '../model/usage.ts';
import { Flag, Names, type NameColumns } from './names.ts';

/**
 * An earlier state of the same page takes the names that the page's present state has, where the
 * same kind of thing stands at the same path.
 */
export function borrowNames(
  controls: ControlTable,
  own: Names,
  lender: ControlTable,
  lent: Names,
): Names {
  const from = lent.columns;
  const shift = own.columns.texts.length;
  const columns: NameColumns = structuredClone(own.columns);
  columns.texts = columns.texts.concat(from.texts);
  // The markup that named this state itself knows better than its neighbour in time.
  const hasProject = own.columns.project?.page !== undefined;
  const visit = (control: number, match: number): void => {
    const [mine, theirs] = [
      shapeOf(controls.tree, controls.ownNode(control)),
      shapeOf(lender.tree, lender.ownNode(match)),
    ];
    if (mine.family !== theirs.family && mine.family !== 'none' && theirs.family !== 'none') return;
    if (!hasProject && (lent.isNamed(match) || lent.identity(match).locator)) {
      for (const name of ['kinds', 'markupIds', 'uniqueIds', 'ids'] as const)
        if (from[name][match]) columns[name][control] = from[name][match] + shift;
      columns.offsets[control] = from.offsets[match];
      columns.flags[control] =
        (from.flags[match] & ~Flag.Hidden) |
        (own.columns.flags[control] & Flag.Hidden) |
        Flag.Doubtful;
      columns.evidences[control] = borrowed;
    }
    // Buttons and inputs that are there now count against it. That none are there now proves nothing.
    columns.signs[control] |= from.signs[match] & (Sign.Command | Sign.EditCommand | Sign.Input);
    const byKey = new Map(lender.children(match).map((child) => [lender.key(child), child]));
    for (const child of controls.children(control))
      if (byKey.has(controls.key(child))) visit(child, byKey.get(controls.key(child))!);
  };
  const borrowed =
    columns.texts.push('The control at the same path has this name in the page as it is now.') - 1;
  if (controls.count > 0 && lender.count > 0) visit(0, 0);
  return new Names(columns);
}
