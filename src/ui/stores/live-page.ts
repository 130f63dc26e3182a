// Ties a shown state to the frame whose page it belongs to.
import type { LiveTab } from '../../extension/live-tab.ts';
import { pagePath } from '../../model/page-path.ts';
import type { StateRef } from '../../model/state.ts';
import type { FrameRecord } from '../../store/database.ts';
import type { ElementsPanel, PageLink } from './page-link.ts';

/** The frame that holds the state now, or else one that shows the same page with a later state. */
export function frameOf(
  frames: readonly FrameRecord[],
  { id, url = '' }: StateRef,
): { frame: FrameRecord; holdsIt: boolean } | undefined {
  // Two pages can have equal states, which then share an id.
  const showing = frames.filter((each) => pagePath(each.url) === pagePath(url));
  const holder = showing.find(({ forms }) => forms.flat().some((ref) => ref.id === id));
  const frame = holder ?? showing[0];
  return frame && { frame, holdsIt: frame === holder };
}

export function linkToPage(
  tab: LiveTab,
  { frameId, url }: FrameRecord,
  elements?: ElementsPanel,
): PageLink {
  const frameUrl = frameId === 0 ? undefined : url;
  return {
    highlight: (locator) => void tab.highlight(frameId, locator),
    reveal: elements && ((locator) => elements.reveal(locator, frameUrl)),
    onPick: elements && ((listener) => elements.onPick(frameUrl, listener)),
  };
}
