// Naming a large state takes longer than a popup should, so it is done once its page has loaded.
import browser from 'webextension-polyfill';
import type { BackgroundToView } from '../extension/messages.ts';
import { LARGE_CHARS } from '../model/state.ts';
import { largestState, readFrames } from '../store/frames.ts';
import { readProjects } from '../store/projects.ts';
import { readPrepared } from '../store/texts.ts';
import { openPreparer } from './preparer-page.ts';
import { enqueue } from './queue.ts';

/** A longer state would take hundreds of megabytes that nobody has asked for. */
const MAX_CHARS = 12_000_000;

/** Both a document's report and the end of its loading ask for it. */
let lastDocument: string | undefined;

export async function prepareTab(tabId: number): Promise<void> {
  const largest = largestState(await enqueue(() => readFrames(tabId)));
  if (!largest || largest.ref.chars <= LARGE_CHARS || largest.ref.chars > MAX_CHARS) return;
  const { frame, ref } = largest;
  // Only a key opens it, and an answer is never prepared with one.
  if (ref.isEncryptedOnRequest) return;
  const tab = await browser.tabs.get(tabId).catch(() => undefined);
  if (tab?.status !== 'complete') return;
  const [projects, prepared, isWatched] = await Promise.all([
    readProjects(),
    readPrepared(ref.id, frame.documentId),
    browser.runtime
      .sendMessage({ type: 'is-watched', tabId } satisfies BackgroundToView)
      .catch(() => false),
  ]);
  // An answer from a project quotes its source, which is never stored.
  const hasProject = projects.some(({ site }) => frame.url.startsWith(`${site}/`));
  if (hasProject || prepared || isWatched || frame.documentId === lastDocument) return;
  lastDocument = frame.documentId;
  await openPreparer(tabId);
}
