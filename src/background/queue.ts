import browser from 'webextension-polyfill';
import { clearDatabase } from '../store/database.ts';
import { dropTab } from '../store/tabs.ts';

/** Session storage empties when the browser restarts, and the captures must go with it. */
async function clearLastRun(): Promise<void> {
  // A private window's store is in memory, so it always starts empty.
  if (browser.extension.inIncognitoContext || (await browser.storage.session.get('run')).run)
    return;
  await clearDatabase();
  await browser.storage.session.set({ run: true });
}

let last: Promise<unknown> = clearLastRun().catch(console.error);

/** Runs work on the store one piece at a time, in the order in which the events came. */
export function enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = last.then(work);
  last = result.catch(console.error);
  return result;
}

/** Firefox still finds a tab for a moment after it has told of its closing. */
const closedTabs = new Set<number>();

/** For work that stores something of a tab. An event can come after its tab has closed, and nothing would drop that. */
export function enqueueForTab(tabId: number, work: () => Promise<void>): Promise<void> {
  return enqueue(async () => {
    const isOpen = !closedTabs.has(tabId) && (await browser.tabs.get(tabId).catch(() => undefined));
    if (isOpen) await work();
  });
}

export function closeTab(tabId: number): void {
  closedTabs.add(tabId);
  void enqueue(() => dropTab(tabId));
}
