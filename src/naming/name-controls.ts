import type { DecodedState } from '../controls/decoded-state.ts';
import type { TracedControl } from '../model/trace.ts';
import { readTrace } from '../sources/importers/trace.ts';
import { Draft } from './draft.ts';
import { BY_TEXT } from './evidence/page/clues.ts';
import {
  identifyByControlState,
  identifyByElement,
  identifyByItemIds,
  identifyContainers,
} from './evidence/page/identify.ts';
import { PageIndex } from './evidence/page/page-index.ts';
import { NO_ELEMENT, Page } from './evidence/page/page.ts';
import {
  placeByChildren,
  placeByContent,
  placeByNeighbours,
  placeBySavedId,
  placeByScatteredTexts,
} from './evidence/page/place.ts';
import { UniqueIds } from './evidence/page/unique-ids.ts';
import { identifyByTrace } from './evidence/trace/traced.ts';
import { Flag, Names, NO_NAMES } from './names.ts';

/** Names a state's controls from their shapes, from the page if there is one, and from a trace. */
export function nameControls(state: DecodedState, html = '', trace?: TracedControl): Names {
  if (!state.controls?.count) return NO_NAMES;
  const page = new Page(html);
  const draft = new Draft(state.controls, new PageIndex(page));
  placeByContent(draft);
  const isRendered = draft.evidences.map((evidence) => evidence === BY_TEXT);
  placeBySavedId(draft);
  placeByScatteredTexts(draft);
  placeByChildren(draft);
  const ownTrace = readTrace(html)?.root;
  const isTraced =
    (ownTrace && identifyByTrace(draft, ownTrace, true)) ||
    (trace && identifyByTrace(draft, trace, false));
  if (!isTraced) {
    const ids = new UniqueIds(state, page);
    identifyByElement(draft, ids);
    identifyContainers(draft, ids);
    identifyByItemIds(draft, ids);
    identifyByControlState(draft, state);
  }
  placeByNeighbours(draft);
  return toNames(draft, isRendered);
}

function toNames(draft: Draft, isRendered: boolean[]): Names {
  const { page } = draft;
  const numbers = new Map([['', 0]]);
  const numberOf = (text = ''): number =>
    numbers.get(text) ?? numbers.set(text, numbers.size).size - 1;
  const anchors = Array.from(draft.elements, (element) =>
    page.closest(element, (outer) => page.attribute(outer, 'id') !== undefined),
  );
  const evidenceOf = (control: number): string | undefined =>
    draft.evidences[control] ?? (draft.kinds[control] && 'The shape of its state gives its kind.');
  const columns = {
    kinds: draft.kinds.map((kind) => numberOf(kind)),
    uniqueIds: draft.uniqueIds.map((uniqueId) => numberOf(uniqueId)),
    evidences: anchors.map((_, control) => numberOf(evidenceOf(control))),
    ids: anchors.map((anchor) => numberOf(page.attribute(anchor, 'id'))),
    offsets: anchors.map((anchor, control) =>
      draft.elements[control] === NO_ELEMENT ? 0 : draft.elements[control] - Math.max(0, anchor),
    ),
    flags: anchors.map(
      (_, control) =>
        draft.relations[control] |
        (draft.isDoubtful[control] && Flag.Doubtful) |
        (draft.isHidden[control] && Flag.Hidden) |
        (draft.isRepeating[control] && Flag.Repeating) |
        (isRendered[control] ? Flag.Rendered : 0),
    ),
  };
  return new Names({ ...columns, texts: [...numbers.keys()] });
}
