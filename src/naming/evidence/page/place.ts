// Finds where in the page each control lies.
import { Kind } from '../../../codec/value.ts';
import { partKind, shapeOf } from '../../../controls/shape.ts';
import { Relation } from '../../../model/name.ts';
import type { Draft } from '../../draft.ts';
import { align, type Seeker } from './align.ts';
import { ClueFinder } from './clues.ts';
import { kindFromElement } from './element-kind.ts';
import { NO_ELEMENT, squeeze } from './page.ts';
import { GENERATED } from './unique-ids.ts';

const TABLE_KINDS = new Set(['GridView', 'DataGrid', 'DetailsView', 'DataList', 'FormView']);
const MIN_SCATTERED_BYTES = 150;
const SAMPLED_TEXTS = 12;
const MAX_ID_SEARCHES = 200;

/** Reads each control's shape, and places those whose own content stands in the page. */
export function placeByContent(draft: Draft): void {
  const { controls, page, kinds, isHidden } = draft;
  const { tree, parents } = controls;
  const finder = new ClueFinder(tree, draft.index);
  const seekers: Seeker[] = [];
  for (let control = 1; control < controls.count; control++) {
    const own = controls.ownNode(control);
    const shape = shapeOf(tree, own);
    const part = partKind(kinds[parents[control]]);
    kinds[control] = part ?? shape.kind;
    draft.isRepeating[control] = Number(shape.isRepeating);
    draft.isComplex[control] = Number(shape.family === 'complex');
    isHidden[control] =
      isHidden[parents[control]] || Number(tree.value(shape.bag.get('Visible') ?? -1) === false);
    const clue =
      page.count > 0 && shape.family !== 'none' && !isHidden[control]
        ? finder.clueFor(own, shape, part === 'TableCell')
        : undefined;
    if (clue) seekers.push({ control, clue });
  }
  align(seekers, 0, page.count);

  const isTaken = new Uint8Array(page.count);
  for (const { control, clue, spot, isDoubtful } of seekers) {
    if (!spot || (clue.isOwnElement && isTaken[spot.element])) continue;
    draft.isDoubtful[control] = Number(isDoubtful);
    if (!clue.isOwnElement) {
      draft.place(control, spot.element, Relation.Within, clue.evidence);
      // Markup that is one element with an id goes by that id.
      const root = clue.rootId ? draft.index.withId(clue.rootId) : NO_ELEMENT;
      if (kinds[control] === 'Literal' && page.contains(spot.element, root))
        draft.place(control, root, Relation.Renders, clue.evidence);
      continue;
    }
    isTaken[spot.element] = 1;
    const element = labelledBox(draft, control, spot.element) ?? spot.element;
    draft.place(control, element, Relation.Renders, clue.evidence);
    if (kinds[control] !== 'TableCell')
      kinds[control] =
        kindFromElement(page, element, shapeOf(tree, controls.ownNode(control))) ?? kinds[control];
  }
}

/** A CheckBox's text is in a label with no id, beside the box that has the control's. */
function labelledBox(
  { page, index, controls }: Draft,
  control: number,
  label: number,
): number | undefined {
  const target =
    page.tags[label] === 'label' && !page.attribute(label, 'id')
      ? page.attribute(label, 'for')
      : undefined;
  const box =
    target && controls.tree.kind(controls.ownNode(control)) !== Kind.ArrayList
      ? index.withId(target)
      : NO_ELEMENT;
  return /checkbox|radio/.test(page.attribute(box, 'type') ?? '') ? box : undefined;
}

/** Under ViewStateModeById, as with web parts, the state itself holds a control's ID. */
export function placeBySavedId(draft: Draft): void {
  const { controls, page } = draft;
  let searches = 0;
  for (let control = 1; control < controls.count && searches < MAX_ID_SEARCHES; control++) {
    const id = controls.key(control);
    if (typeof id !== 'string' || GENERATED.test(id) || draft.ownElement(control) !== NO_ELEMENT)
      continue;
    searches++;
    const matches = page.attributes.flatMap((attributes, element) =>
      attributes.get('id')?.endsWith(`_${id}`) ? [element] : [],
    );
    if (matches.length === 1)
      draft.place(control, matches[0], Relation.Renders, 'The state holds its ID.');
  }
}

/** A menu or a tree saves many texts deep in its own state, and lies where those do. */
export function placeByScatteredTexts(draft: Draft): void {
  const { controls, page, index } = draft;
  const { tree } = controls;
  for (let control = 1; control < controls.count && page.count > 0; control++) {
    if (
      draft.isHidden[control] ||
      draft.relations[control] !== Relation.Unknown ||
      controls.ownBytes[control] < MIN_SCATTERED_BYTES ||
      controls.ends[control] > control + 1
    )
      continue;
    const own = Math.max(0, controls.ownNode(control));
    const texts = new Set<string>();
    const hits: number[] = [];
    for (let node = own; node < tree.ends[own] && hits.length < SAMPLED_TEXTS; node++) {
      const text =
        tree.kind(node) !== Kind.IndexedString && tree.type(node) === 'String'
          ? String(tree.value(node))
          : '';
      if (text.length < 5 || texts.has(text)) continue;
      texts.add(text);
      const found = [
        index.withText(squeeze(text)),
        text.includes('/') ? index.withAttribute('href', text) : [],
      ].find((elements) => elements.length === 1);
      if (found) hits.push(found[0]);
    }
    if (hits.length < 3) continue;
    // The first and last may be the same words somewhere else.
    const core = hits
      .sort((first, second) => first - second)
      .slice(hits.length >> 2, hits.length - (hits.length >> 2));
    draft.place(
      control,
      page.common(core[0], core.at(-1)!),
      Relation.Within,
      'Several of its values stand in this part of the page.',
    );
    draft.isDoubtful[control] = 1;
  }
}

/** A container lies where its children lie. */
export function placeByChildren(draft: Draft): void {
  const { controls, page, relations, kinds } = draft;
  const spans = new Int32Array(controls.count).fill(NO_ELEMENT);
  for (let control = controls.count - 1; control > 0; control--) {
    const span = spans[control];
    if (span !== NO_ELEMENT) {
      const table = TABLE_KINDS.has(kinds[control] ?? '')
        ? tableAround(draft, control, span)
        : NO_ELEMENT;
      const own = draft.ownElement(control);
      const isRow = kinds[control] === 'TableRow' && page.tags[span] === 'tr';
      if (table !== NO_ELEMENT)
        draft.place(control, table, Relation.Renders, 'Its rows are this table’s.');
      else if (own === NO_ELEMENT || !page.contains(own, span))
        draft.place(
          control,
          span,
          isRow ? Relation.Renders : Relation.Within,
          'Its children lie there.',
        );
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
  const levels = new Set<number>();
  for (let inner = grid + 1; inner < Math.min(controls.ends[grid], grid + 200); inner++) {
    const element = draft.ownElement(inner);
    if (element === table) return NO_ELEMENT;
    if (page.attribute(element, 'id')?.startsWith(`${id}_`)) return table;
    const isCell = draft.kinds[inner] === 'TableCell' && element !== NO_ELEMENT;
    const row = page.closest(
      isCell ? element : draft.elements[inner],
      (outer) =>
        page.tags[outer] === 'tr' &&
        page.closest(outer, (each) => page.tags[each] === 'table') === table,
    );
    if (isCell && row === page.parents[element]) return table;
    if (row !== NO_ELEMENT) levels.add(row);
  }
  return levels.size > 1 &&
    page.closest(span, (element) => page.tags[element] === 'table') === table
    ? table
    : NO_ELEMENT;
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
    draft.place(
      control,
      Math.max(between, inParent),
      Relation.Near,
      between > inParent ? 'The controls before and after it lie there.' : 'Its parent lies there.',
    );
  }
}
