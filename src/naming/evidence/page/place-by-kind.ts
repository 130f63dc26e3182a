import type { ControlKind } from '../../../controls/catalog/kind.ts';
import { bagValue } from '../../../controls/shape.ts';
import { append } from '../../../lib/lists.ts';
import { Relation } from '../../../model/name.ts';
import { idWords, MAX_ID_CHARS } from '../../control-ids.ts';
import type { Draft } from '../../draft.ts';
import { Gaps } from './gaps.ts';
import { elementType, shownText } from './page-element.ts';
import { NO_ELEMENT, squeeze } from './page.ts';

// Finds the elements of controls whose kind has an element that can be recognised.

/** How many elements may be tested, for all controls together. */
const TEST_BUDGET = 3_000_000;

/** A menu, tree or vendor's grid that lies somewhere in its element gets that element. */
export function placeByRoot(draft: Draft): void {
  const { controls, page, index, kinds } = draft;
  const taken = new Set(draft.elements.filter((_, each) => draft.ownElement(each) !== NO_ELEMENT));
  for (let control = controls.count - 1; control > 0; control--) {
    const kind = kinds[control];
    if (!kind?.isElement || draft.relations[control] !== Relation.Within) continue;
    const shape = draft.shape(control);
    if (shape.family !== 'complex') continue;
    const isRoot = (element: number): boolean =>
      !taken.has(element) && kind.isElement!(index.describe(element), shape);
    const inner = draft.elements[control];
    // A drop-down part may lie outside the element, and then only its id leads back there.
    const words = idWords(page.attribute(page.anchorOf(inner), 'id')?.slice(0, MAX_ID_CHARS) ?? '');
    const root = [
      page.closest(inner, isRoot),
      ...words
        .map((_, cut) => index.withId(words.slice(0, words.length - cut).join('_')))
        .filter((element) => element !== NO_ELEMENT && isRoot(element)),
    ].find((element) => element !== NO_ELEMENT);
    if (root === undefined) continue;
    taken.add(root);
    draft.render(control, root, 'Its content lies in this element, which is of its kind.');
    draft.isDoubtful[control] = Number(Boolean(kind.isGeneral));
  }
}

/** Between two placed controls, as many elements of a kind as controls of it go together in order. */
export function placeByOrder(draft: Draft): void {
  const { controls, page, index, kinds } = draft;
  const gaps = new Gaps(draft);
  const groups = new Map<ControlKind, Map<string, number[]>>();
  const isTaken = new Uint8Array(page.count);
  for (let control = 1; control < controls.count; control++) {
    const kind = kinds[control];
    const own = draft.ownElement(control);
    if (own !== NO_ELEMENT) isTaken[own] = 1;
    else if (
      kind?.isElement &&
      kind.role !== 'shared' &&
      !draft.isHidden[control] &&
      !draft.isMissing[control]
    ) {
      if (!groups.has(kind)) groups.set(kind, new Map());
      append(groups.get(kind)!, gaps.of(control).join(), control);
    }
  }
  let budget = TEST_BUDGET;
  for (const [kind, byGap] of groups)
    for (const seekers of byGap.values()) {
      const [first, last] = gaps.of(seekers[0]);
      const shape = draft.shape(seekers[0]);
      const found: number[] = [];
      let element = first;
      for (
        ;
        element <= last && element < page.count && found.length <= seekers.length && budget > 0;
        element++, budget--
      ) {
        if (isTaken[element] || page.attributes[element].size === 0) continue;
        if (kind.isElement!(index.describe(element), shape)) found.push(element);
      }
      if (found.length !== seekers.length || budget <= 0) continue;
      // One control that saves nothing, and one that is not rendered, shift all between them.
      if (seekers.some((control, at) => hasOtherText(draft, control, found[at]))) continue;
      seekers.forEach((control, at) => {
        isTaken[found[at]] = 1;
        draft.render(
          control,
          found[at],
          'It is the only control of its kind for this element, by their order.',
        );
        draft.isDoubtful[control] = 1;
      });
    }
}

function hasOtherText(draft: Draft, control: number, element: number): boolean {
  const { page } = draft;
  const saved = bagValue(draft.shape(control), 'Text');
  const isLinkOrButton =
    page.tags[element] === 'a' || /submit|button/.test(elementType(page, element));
  if (typeof saved !== 'string' || !isLinkOrButton || /[<&]/.test(saved)) return false;
  return squeeze(saved) !== shownText(page, element);
}
