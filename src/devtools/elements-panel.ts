import browser from 'webextension-polyfill';
import { findElement } from '../extension/find-element.ts';
import { asList, asNumber, asObject, asText, parseJson } from '../lib/json.ts';
import type { Locator } from '../model/name.ts';
import type { ElementsPanel } from '../ui/stores/page-link.ts';

const { inspectedWindow, network, panels } = browser.devtools;

/** After a navigation, Elements selects a node by itself, which is no pick of the user's. */
const RESTORING_MS = 2000;
let navigatedAt = -Infinity;
network.onNavigated.addListener(() => (navigatedAt = performance.now()));

/** Runs in the inspected page, so it can use nothing from outside itself. */
function locateAncestors(picked: Element | null): Locator[] {
  const locators: Locator[] = [];
  if (picked === picked?.ownerDocument.body) return locators;
  for (let element = picked; element && locators.length < 60; element = element.parentElement) {
    const anchor = element.closest('[id]:not([id=""])') ?? element.ownerDocument.documentElement;
    locators.push({
      id: anchor.getAttribute('id') ?? '',
      offset: Array.prototype.indexOf.call(anchor.getElementsByTagName('*'), element) + 1,
    });
  }
  return locators;
}

/** Firefox answers with `[value, error]` and Chromium with the value, which is text here. */
async function evaluate(
  expression: string,
  frameUrl: string | undefined,
): Promise<string | undefined> {
  try {
    const result: unknown = await (frameUrl
      ? inspectedWindow.eval(expression, { frameURL: frameUrl })
      : inspectedWindow.eval(expression));
    return asText(Array.isArray(result) ? result[0] : result);
  } catch {
    return undefined;
  }
}

export const elementsPanel: ElementsPanel = {
  reveal(locator, frameUrl) {
    // The id comes from the page, and JSON keeps it a string.
    void evaluate(`inspect((${String(findElement)})(${JSON.stringify(locator)})), ''`, frameUrl);
  },

  onPick(frameUrl, listener) {
    const picked = async (): Promise<void> => {
      if (performance.now() - navigatedAt < RESTORING_MS) return;
      const json = await evaluate(
        `JSON.stringify((${String(locateAncestors)})($0.closest ? $0 : $0.parentElement))`,
        frameUrl,
      );
      listener(
        asList(parseJson(json ?? ''))
          .map(asObject)
          .map(({ id, offset }) => ({ id: asText(id) ?? '', offset: asNumber(offset) ?? 0 })),
      );
    };
    panels.elements.onSelectionChanged.addListener(picked);
    return () => panels.elements.onSelectionChanged.removeListener(picked);
  },
};
