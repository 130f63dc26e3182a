import type { DecodedState } from '../controls/decoded-state.ts';
import type { TracedControl } from '../model/trace.ts';
import { readTrace } from '../sources/importers/trace.ts';
import { Draft } from './draft.ts';
import { identifyContainers, identifyItems } from './evidence/page/by-children.ts';
import { identifyByElement } from './evidence/page/by-element.ts';
import { identifyButtonsInItems } from './evidence/page/by-item-number.ts';
import { identifyByItemFamilies, identifyRepeaters } from './evidence/page/by-items.ts';
import { PageIndex } from './evidence/page/page-index.ts';
import { Page } from './evidence/page/page.ts';
import { placeByContent, placeByScatteredTexts } from './evidence/page/place-by-content.ts';
import { placeByOrder, placeByRoot } from './evidence/page/place-by-kind.ts';
import { placeByChildren, placeByNeighbours } from './evidence/page/place-by-relatives.ts';
import { readSigns } from './evidence/page/signs.ts';
import { SpelledIds } from './evidence/page/spelled-ids.ts';
import { findSuspects } from './evidence/page/suspects.ts';
import { identifyByControlState } from './evidence/state/control-state.ts';
import { identifyByTwins } from './evidence/state/items.ts';
import { recogniseKinds } from './evidence/state/kinds.ts';
import { identifyBySavedId } from './evidence/state/saved-ids.ts';
import { identifyByTrace } from './evidence/trace/traced.ts';
import { Names, NO_NAMES } from './names.ts';
import { toNames } from './to-names.ts';

/** Names a state's controls from their shapes, from the page if there is one, and from a trace. */
export function nameControls(state: DecodedState, html = '', trace?: TracedControl): Names {
  if (!state.controls?.count)
    return state.status === 'encrypted' && html
      ? new Names({ ...NO_NAMES.columns, suspects: findSuspects(html) })
      : NO_NAMES;
  const draft = new Draft(state, new PageIndex(new Page(html)));
  const spelled = new SpelledIds(draft.page, state);
  recogniseKinds(draft);
  placeByContent(draft);
  placeByScatteredTexts(draft);
  placeByChildren(draft);
  placeByRoot(draft);
  placeByOrder(draft);
  const ownTrace = readTrace(html)?.root;
  const isTraced =
    (ownTrace && identifyByTrace(draft, ownTrace, true)) ||
    (trace && identifyByTrace(draft, trace, false));
  // Each kind of evidence names only what the stronger ones before it have left.
  if (!isTraced) {
    identifyBySavedId(draft, spelled);
    identifyByElement(draft, spelled);
    identifyRepeaters(draft, spelled);
    identifyByControlState(draft, spelled);
    identifyByItemFamilies(draft, spelled);
    identifyButtonsInItems(draft, spelled);
    identifyContainers(draft, spelled);
    identifyItems(draft, spelled);
    identifyByTwins(draft);
  }
  const signs = readSigns(draft, html);
  placeByNeighbours(draft);
  return toNames(draft, signs);
}
