import { Kind } from '../../../codec/value.ts';
import { Relation } from '../../../model/name.ts';
import type { Draft } from '../../draft.ts';
import { align, type Seeker } from './align.ts';
import { ClueFinder } from './clues.ts';
import { NO_ELEMENT, squeeze } from './page.ts';

// Finds the controls whose own saved content stands in the page.

const MIN_SCATTERED_BYTES = 150;
const SAMPLED_TEXTS = 12;
/** A shorter text may be missing from the page only because it is formatted there. */
const TELLING_BYTES = 24;

export function placeByContent(draft: Draft): void {
  const { controls, page, isHidden } = draft;
  if (page.count === 0) return;
  const finder = new ClueFinder(controls.tree, draft.index);
  const seekers: Seeker[] = [];
  for (let control = 1; control < controls.count; control++) {
    const shape = draft.shape(control);
    if (shape.family === 'none' || isHidden[control]) continue;
    const clue = finder.clueFor(shape, isCell(draft, control));
    if (clue) seekers.push({ control, clue });
    const isTelling = controls.ownBytes[control] >= TELLING_BYTES && finder.hasText(shape);
    draft.isMissing[control] = Number(isTelling && !finder.isInPage(clue));
  }
  align(seekers, 0, page.count);

  const isTaken = new Uint8Array(page.count);
  for (const { control, clue, spot, isDoubtful } of seekers) {
    if (!spot || (clue.isOwnElement && isTaken[spot.element])) continue;
    draft.isDoubtful[control] = Number(isDoubtful);
    draft.isRendered[control] = Number(clue.isText);
    draft.orders[control] = spot.order;
    if (clue.isOwnElement) {
      isTaken[spot.element] = 1;
      draft.render(
        control,
        labelledBox(draft, control, spot.element) ?? spot.element,
        clue.evidence,
      );
    } else draft.place(control, spot.element, Relation.Within, clue.evidence);
  }
}

/** A table-rendering control holds a table, which holds rows, which hold cells. */
export function isCell({ controls: { parents }, kinds }: Draft, control: number): boolean {
  const row = parents[control];
  return (
    kinds[row]?.role === 'part' &&
    kinds[control]?.role === 'part' &&
    !!kinds[parents[parents[row]]]?.rendersTable &&
    kinds[parents[row]]?.role === 'part'
  );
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

/** A menu or a tree saves many texts deep in its own state, and lies where those do. */
export function placeByScatteredTexts(draft: Draft): void {
  const { controls, page, index } = draft;
  const { tree } = controls;
  for (let control = 1; control < controls.count && page.count > 0; control++) {
    if (
      draft.isHidden[control] ||
      draft.relations[control] !== Relation.Unknown ||
      controls.ownBytes[control] < MIN_SCATTERED_BYTES ||
      (controls.ends[control] > control + 1 && draft.kinds[control]?.role !== 'collection') ||
      draft.shape(control).family !== 'complex'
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
