import browser from 'webextension-polyfill';
import type { ContentToBackground, ViewRequests, ViewToBackground } from '../extension/messages.ts';
import { isOwnPage } from '../extension/requests.ts';
import { clearTimeline, readTab, updateTabRecord, type TabCapture } from '../store/tabs.ts';
import { lookIntoTab, siteOf } from './access.ts';
import { settle, tellViews } from './announce.ts';
import { ownMessageOf, recordErrorPage, recordOutcome } from './failures.ts';
import { askFrame, forgetDocument, recordFrame, recordTracePage, rollCall } from './frames.ts';
import { keyStorage } from './key-storage.ts';
import { readKeys } from './keys.ts';
import { prepareTab } from './prepare.ts';
import { closePreparer } from './preparer-page.ts';
import { enqueue, enqueueForTab } from './queue.ts';
import { shownFailure } from './shown-failure.ts';
import { recordSubmit } from './submits.ts';

const VIEW_REQUESTS: ViewRequests = {
  readTab: async (tabId) => {
    const read = async (): Promise<TabCapture> => ({
      ...(await readTab(tabId)),
      failedId: (await shownFailure(tabId))?.id,
    });
    const [capture, site] = await Promise.all([enqueue(read), siteOf(tabId)]);
    return { ...capture, ...site };
  },
  refreshTab: (tabId) => {
    // A view that has opened needs the cores, and names its state itself.
    void closePreparer();
    lookIntoTab(tabId);
    return rollCall(tabId);
  },
  reloadTab: (tabId) => browser.tabs.reload(tabId),
  clearTimeline: (tabId) =>
    enqueueForTab(tabId, async () => {
      await clearTimeline(tabId);
      await updateTabRecord(tabId, { loads: [] });
      await settle(tabId);
    }),
  preserveLog: (tabId, preservesLog) =>
    enqueueForTab(tabId, () => updateTabRecord(tabId, { preservesLog }).then(() => settle(tabId))),
  recordOutcome: (...args) => enqueue(() => recordOutcome(...args)),
  ownMessageOf,
  readKeys,
  writeKey: (origin, secret) =>
    keyStorage.write(origin, secret).then(() => tellViews({ type: 'keys-changed' })),
  askFrame,
};

/** Only the extension's own pages may ask. A content script may only tell of its own frame. */
export function route(
  message: unknown,
  sender: browser.Runtime.MessageSender,
): Promise<unknown> | undefined {
  if (sender.id !== browser.runtime.id || typeof message !== 'object' || message === null)
    return undefined;
  if (isOwnPage(sender)) {
    const { request, args } = message as ViewToBackground;
    if (!Object.hasOwn(VIEW_REQUESTS, request)) return undefined;
    return (VIEW_REQUESTS[request] as (...all: unknown[]) => Promise<unknown>)(...args);
  }
  const { tab, frameId } = sender;
  if (tab?.id !== undefined && frameId !== undefined)
    void enqueueForTab(tab.id, () => hearContent(tab.id!, frameId, message as ContentToBackground));
  return undefined;
}

async function hearContent(
  tabId: number,
  frameId: number,
  message: ContentToBackground,
): Promise<void> {
  switch (message.type) {
    case 'frame':
      await recordFrame(tabId, frameId, message);
      // A Timer's changes would keep a core busy for as long as its page is open.
      if (message.reason === 'load') void prepareTab(tabId);
      return;
    case 'submit':
      return recordSubmit(tabId, frameId, message);
    case 'error':
      return recordErrorPage(tabId, frameId, message);
    case 'trace':
      return frameId === 0
        ? recordTracePage(tabId, String(message.documentId).slice(0, 40))
        : undefined;
    case 'leaving':
      return forgetDocument(tabId, frameId, message.documentId);
  }
}
