import { kindByState } from '../../../controls/catalog/catalog.ts';
import { Relation } from '../../../model/name.ts';
import type { Draft } from '../../draft.ts';
import { NO_ELEMENT } from './page.ts';
import { isCell } from './place-by-content.ts';

// Places controls by where their children, parents and neighbours lie.

/** A container lies where its children lie. */
export function placeByChildren(draft: Draft): void {
  const { controls, page, relations, kinds } = draft;
  const spans = new Int32Array(controls.count).fill(NO_ELEMENT);
  for (let control = controls.count - 1; control > 0; control--) {
    const span = spans[control];
    if (span !== NO_ELEMENT) {
      const table = kinds[control]?.rendersTable ? tableAround(draft, control, span) : NO_ELEMENT;
      const own = draft.ownElement(control);
      const isRow = page.tags[span] === 'tr' && isCell(draft, control + 1);
      if (table !== NO_ELEMENT)
        draft.place(control, table, Relation.Renders, 'Its rows are this table’s.');
      else if (own === NO_ELEMENT || !page.contains(own, span)) {
        // An element that does not hold the children was matched by chance.
        if (own !== NO_ELEMENT && !draft.isPart(control))
          kinds[control] = kindByState(draft.shape(control));
        draft.place(
          control,
          span,
          isRow ? Relation.Renders : Relation.Within,
          'Its children lie there.',
        );
      }
    }
    const parent = controls.parents[control];
    const isStray = draft.isDoubtful[control] && spans[parent] !== NO_ELEMENT;
    const around =
      relations[control] === Relation.Unknown || isStray ? NO_ELEMENT : draft.surrounding(control);
    if (around !== NO_ELEMENT)
      spans[parent] = spans[parent] === NO_ELEMENT ? around : page.common(spans[parent], around);
  }
}

/** The grid's own table has the id that its items' ids start with, or holds its rows directly. */
function tableAround(draft: Draft, grid: number, span: number): number {
  const { controls, page } = draft;
  const table = page.closest(
    span,
    (element) => page.tags[element] === 'table' && page.attributes[element].has('id'),
  );
  const id = page.attribute(table, 'id');
  if (!id) return NO_ELEMENT;
  const rows = new Set<number>();
  let hasOtherIds = false;
  for (let inner = grid + 1; inner < Math.min(controls.ends[grid], grid + 200); inner++) {
    const element = draft.ownElement(inner);
    if (element === table) return NO_ELEMENT;
    const innerId = page.attribute(element, 'id');
    if (innerId?.startsWith(`${id}_`)) return table;
    hasOtherIds ||= innerId?.includes('_') ?? false;
    const isOwnCell =
      element !== NO_ELEMENT && isCell(draft, inner) && draft.repeaters[inner] === grid;
    const row = page.closest(
      isOwnCell ? element : draft.elements[inner],
      (outer) =>
        page.tags[outer] === 'tr' &&
        page.closest(outer, (each) => page.tags[each] === 'table') === table,
    );
    if (isOwnCell && row === page.parents[element]) return table;
    if (row !== NO_ELEMENT) rows.add(row);
  }
  const isNearest = page.closest(span, (element) => page.tags[element] === 'table') === table;
  return rows.size > 1 && isNearest && !hasOtherIds ? table : NO_ELEMENT;
}

/** What could not be found lies between the controls before and after it, and inside its parent. */
export function placeByNeighbours(draft: Draft): void {
  const { controls, page, relations } = draft;
  const isLandmark = (control: number): boolean =>
    controls.ends[control] === control + 1 &&
    draft.elements[control] !== NO_ELEMENT &&
    !draft.isDoubtful[control];
  const nextLandmarks = new Int32Array(controls.count + 1).fill(NO_ELEMENT);
  for (let control = controls.count - 1; control > 0; control--)
    nextLandmarks[control] = isLandmark(control)
      ? draft.surrounding(control)
      : nextLandmarks[control + 1];
  let previous = NO_ELEMENT;
  for (let control = 1; control < controls.count; control++) {
    if (isLandmark(control)) previous = draft.surrounding(control);
    if (relations[control] !== Relation.Unknown) continue;
    const parent = controls.parents[control];
    const next = nextLandmarks[controls.ends[control]];
    const between =
      previous === NO_ELEMENT || next === NO_ELEMENT ? NO_ELEMENT : page.common(previous, next);
    const inParent = relations[parent] === Relation.Within ? NO_ELEMENT : draft.elements[parent];
    const element = Math.max(between, inParent);
    if (element === NO_ELEMENT) continue;
    const where =
      between > inParent ? 'The controls before and after it lie there.' : 'Its parent lies there.';
    draft.place(control, element, Relation.Near, draft.evidences[control] ?? where);
  }
}
