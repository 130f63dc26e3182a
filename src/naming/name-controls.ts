import { kindNamed } from '../controls/catalog/catalog.ts';
import type { DecodedState } from '../controls/decoded-state.ts';
import type { FoundState } from '../model/state.ts';
import type { Project } from '../project/project.ts';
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
import { identifyByMarkup } from './evidence/project/by-markup.ts';
import { identifyByControlState } from './evidence/state/control-state.ts';
import { identifyByTwins } from './evidence/state/items.ts';
import { recogniseKinds } from './evidence/state/kinds.ts';
import { identifyBySavedId } from './evidence/state/saved-ids.ts';
import { identifyByTrace } from './evidence/trace/traced.ts';
import { Names, NO_NAMES } from './names.ts';
import { toNames } from './to-names.ts';

/** Names a state's controls from their shapes, and from its page, a trace and a project where there are those. */
export function nameControls(
  state: DecodedState,
  found: FoundState,
  project?: Project,
  stored?: Names,
): Names {
  const { html = '', trace } = found;
  if (stored && !state.controls?.count) return stored;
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
  if (stored) takeStoredIds(draft, stored);
  const fromProject = project && identifyByMarkup(draft, project, found);
  // With their IDs, hidden grids find their control state too.
  if (fromProject?.project?.page) identifyByControlState(draft, spelled);
  if (stored && !fromProject?.project?.page)
    return new Names({ ...stored.columns, ...fromProject, places: stored.columns.places });
  const signs = stored?.columns.signs ?? readSigns(draft, html);
  placeByNeighbours(draft);
  return toNames(draft, signs, fromProject);
}

function takeStoredIds(draft: Draft, stored: Names): void {
  for (let control = 1; control < draft.controls.count; control++) {
    if (!stored.isNamed(control)) continue;
    const { id, uniqueId, kind, evidence = '', certainty } = stored.identity(control);
    draft.kinds[control] = kindNamed(kind) ?? draft.kinds[control];
    draft.name(control, { id, uniqueId, isSure: certainty === 'certain' }, evidence);
  }
}
