import { countBelow } from '../../../lib/sorted.ts';
import { STATE_FIELD } from '../../../model/field.ts';
import { Relation } from '../../../model/name.ts';
import { Sign } from '../../../model/usage.ts';
import { uniqueIdParts } from '../../control-ids.ts';
import type { Draft } from '../../draft.ts';
import { Gaps } from './gaps.ts';
import { generatedPlaces } from './item-families.ts';
import { elementType, fieldName, postBackOf } from './page-element.ts';
import { NO_ELEMENT, type Page } from './page.ts';

// What the page shows of how each control is used: the evidence for the risk of a change.

const BUTTON_TYPES = new Set(['submit', 'image', 'button']);
/** Controls keep their client-side state in these, and a visitor puts nothing there. */
const CLIENT_STATE = /(ClientState|CallbackState|\$DX\w+Input|\$State)$/;
const EDIT_WORDS = /^(Edit|Update)\b|(btn|lnk|cmd|\$)(Edit|Update)\w*$/i;
const PAGER_TEXT = /^(\d+|\.\.\.|…|[<>«»]+|first|last|next|prev(ious)?)$/i;
/** A control whose own text is this much of its bytes, and is not in the page, was not rendered. */
const MOSTLY = 0.6;

interface Poster {
  element: number;
  uniqueId: string;
  sign: Sign;
}

/** The bits of `Sign` for each control. The page's own are those of control 0. */
export function readSigns(draft: Draft, html: string): number[] {
  const { controls, page, kinds } = draft;
  const signs = new Array<number>(controls.count).fill(0);
  // A fragment that was pasted, such as the field alone, shows nothing of the rest.
  if (!page.tags.includes('form') && !draft.relations.some((each) => each !== Relation.Unknown))
    return signs;
  const posters = findPosters(page);
  const elements = posters.map(({ element }) => element);
  const gaps = new Gaps(draft);
  const [missing, shown] = [sumUp(draft, draft.isMissing), sumUp(draft, draft.isRendered)];
  const namedRepeaters = new Set(
    draft.uniqueIds.filter((_, control) => draft.isRepeating[control]),
  );
  let budget = MAX_LOOKS;
  for (let control = 1; control < controls.count && budget > 0; control++) {
    if (draft.isPart(control) && controls.ends[control] > control + 1) continue;
    const own = draft.ownElement(control);
    const isAbsent =
      own === NO_ELEMENT && missing[control] > (missing[control] + shown[control]) * MOSTLY;
    signs[control] = Sign.Seen | (isAbsent ? Sign.Absent : 0);
    if (
      own !== NO_ELEMENT &&
      ['readonly', 'disabled'].some((name) => page.attributes[own].has(name))
    )
      signs[control] |= Sign.ReadOnly;
    const isLeaf =
      controls.ends[control] === control + 1 && controls.ownBytes[control] < SMALL_BYTES;
    if (isLeaf || draft.isHidden[control]) continue;
    const [first, last] = own === NO_ELEMENT ? gaps.of(control) : [own + 1, page.ends[own] - 1];
    const uniqueId = draft.uniqueIds[control];
    const end = countBelow(elements, last + 1);
    for (let at = countBelow(elements, first); at < end; at++, budget--) {
      const poster = posters[at];
      const isOwn =
        own !== NO_ELEMENT ||
        (uniqueId
          ? poster.uniqueId.startsWith(uniqueId)
          : !draft.isRepeating[control] || isInOtherItem(poster.uniqueId, namedRepeaters));
      if (isOwn)
        signs[control] |=
          kinds[control]?.role === 'repeater' ? rowSign(page, poster, own) : poster.sign;
    }
  }
  // What is left after the budget has no signs, and gets the most careful advice.
  signs[0] = Sign.Seen | (canPostBack(page, html) ? 0 : Sign.NoPostBack);
  return signs;
}

const MAX_LOOKS = 20_000_000;
const SMALL_BYTES = 100;

/** The own bytes of the marked controls in each control. */
function sumUp({ controls }: Draft, marks: Uint8Array): Uint32Array {
  const sums = controls.ownBytes.map((bytes, control) => bytes * marks[control]);
  for (let control = controls.count - 1; control > 0; control--)
    sums[controls.parents[control]] += sums[control];
  return sums;
}

function findPosters(page: Page): Poster[] {
  const posters: Poster[] = [];
  for (let element = 0; element < page.count; element++) {
    if (page.attributes[element].size === 0) continue;
    const [postBack, name, type] = [
      postBackOf(page, element),
      fieldName(page, element),
      elementType(page, element),
    ];
    const uniqueId = name ?? postBack?.target;
    if (!uniqueId || uniqueId.startsWith('__') || CLIENT_STATE.test(uniqueId)) continue;
    const argument = postBack?.argument ?? '';
    const sign =
      name && !BUTTON_TYPES.has(type)
        ? Sign.Input
        : /^(Page|Sort)\$/.test(argument)
          ? Sign.Pager
          : EDIT_WORDS.test(argument || uniqueId)
            ? Sign.Command | Sign.EditCommand
            : Sign.Command;
    posters.push({ element, uniqueId, sign });
  }
  return posters;
}

/** Whether a UniqueID lies in an item of a repeater that has no name yet. */
function isInOtherItem(uniqueId: string, namedRepeaters: Set<string | undefined>): boolean {
  const parts = uniqueIdParts(uniqueId);
  return generatedPlaces(parts).some(
    ({ length }) => !namedRepeaters.has(uniqueId.slice(0, parts.slice(0, length).join('$').length)),
  );
}

/** A grid's header and pager post too, but do not depend on which data is in which row. */
function rowSign(page: Page, { element, uniqueId, sign }: Poster, grid: number): Sign {
  if (grid === NO_ELEMENT)
    return /[$:]ctrl\d/.test(uniqueId) || !/[Pp]ager/.test(uniqueId) ? sign : Sign.Pager;
  const isChrome = (outer: number): boolean =>
    /\brg(Pager|FilterRow|CommandRow|Header)/.test(page.attribute(outer, 'class') ?? '') ||
    outer === grid;
  if (page.closest(element, isChrome) !== grid) return Sign.Pager;
  if (sign !== Sign.Command || page.tags[element] !== 'a') return sign;
  const cell = page.closest(
    element,
    (outer) => page.tags[outer] === 'td' || page.tags[outer] === 'th',
  );
  const isHeader = page.tags[cell] === 'th';
  const isPager =
    page.attribute(cell, 'colspan') !== undefined && PAGER_TEXT.test(page.textOf(element));
  return isHeader || isPager ? Sign.Pager : sign;
}

/** ASP.NET writes these fields and calls only for a page on which some control can post. */
function canPostBack(page: Page, html: string): boolean {
  const field = page.attributes.findIndex((attributes) =>
    attributes.get('name')?.startsWith(STATE_FIELD),
  );
  const form = page.closest(field, (element) => page.tags[element] === 'form');
  // Only a whole page shows that nothing is there.
  if (form === NO_ELEMENT || !/<\/html\s*>/i.test(html)) return true;
  if (/__EVENT(TARGET|VALIDATION)|PostBack|DoCallback|\.submit\s*\(|requestSubmit/.test(html))
    return true;
  // A misplaced end tag can end the form early here and not in a browser, so all that follows counts.
  for (let element = form; element < page.count; element++) {
    const owner = page.closest(element, (outer) => page.tags[outer] === 'form');
    const isOtherForm = owner !== NO_ELEMENT && !page.contains(form, owner);
    const isField = /^(input|button|select|textarea)$/.test(page.tags[element]);
    if (isField && !isOtherForm && elementType(page, element) !== 'hidden') return true;
  }
  return false;
}
