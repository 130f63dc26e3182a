import browser from 'webextension-polyfill';
import { clearDatabase } from '../store/database.ts';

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
