// Which sites the extension may see, and getting its content script into pages that are already open.
import browser from 'webextension-polyfill';
import type { TabCapture } from '../store/tabs.ts';

const [{ js: files, matches }] = browser.runtime.getManifest().content_scripts!;

/** A frame that has the script already only looks for state again. */
export function lookIntoTab(tabId: number): void {
  // It fails on the browser's own pages, and without access to the site.
  browser.scripting
    .executeScript({ target: { tabId, allFrames: true }, files })
    .catch(() => undefined);
}

export async function lookIntoAllTabs(): Promise<void> {
  for (const { id } of await browser.tabs.query({ url: matches, discarded: false }))
    if (id !== undefined) lookIntoTab(id);
}

/** The tab's site, and what to ask the user for if that has not been granted. */
export async function siteOf(
  tabId: number,
): Promise<Pick<TabCapture, 'origin' | 'missingOrigins' | 'isOutOfReach'>> {
  const { url } = await browser.tabs.get(tabId).catch(() => ({ url: undefined }));
  if (url && !/^https?:/.test(url)) return { isOutOfReach: url !== 'about:blank' };
  // Without access, the address is known only once the user has clicked the extension's icon.
  const origins = url ? [`${new URL(url).protocol}//${new URL(url).hostname}/*`] : matches;
  const isGranted = await browser.permissions.contains({ origins });
  return {
    origin: url && new URL(url).origin,
    missingOrigins: isGranted ? undefined : origins,
    isOutOfReach: !url && isGranted,
  };
}
