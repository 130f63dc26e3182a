// Keeps the record of which frames hold which state.
import browser from 'webextension-polyfill';
import type { BackgroundToContent, FrameMessage } from '../extension/messages.ts';
import { findStates } from '../sources/form-states.ts';
import { STORE_CAP_BYTES, storedBytes } from '../store/cap.ts';
import { dropFrame, readFrame, readFrames, writeFrame } from '../store/frames.ts';
import { readTabRecord, updateTabRecord } from '../store/tabs.ts';
import { keepState } from '../store/texts.ts';
import { announce, redrawBadge, settle } from './announce.ts';
import { enqueue } from './queue.ts';
import { recordResponse } from './responses.ts';

const STORE_IS_FULL =
  'The open pages hold more state than the store’s cap of 200 MB. Close some of them and reload this one.';

export async function recordFrame(
  tabId: number,
  frameId: number,
  message: FrameMessage,
  fits = true,
): Promise<void> {
  const { documentId, url, action, pageChars, choices } = message;
  const facts = fits
    ? { url, action, pageChars }
    : { url, pageChars, text: '', overLimit: STORE_IS_FULL };
  const found = message.forms
    .map((fields) => findStates(fields.map((field) => ({ ...field, isHidden: true }))))
    .filter((states) => states.length > 0);
  if (found.length === 0) return forgetDocument(tabId, frameId, documentId);
  const forms = await Promise.all(
    found.map((states) =>
      Promise.all(states.map((state) => keepState(tabId, { ...state, ...facts }))),
    ),
  );
  const mains = forms.map(([main]) => main);
  const isServed = await recordResponse(tabId, frameId, message, mains);
  const served = isServed ? mains : ((await readFrame(tabId, frameId))?.served ?? mains);
  await writeFrame({
    tabId,
    frameId,
    documentId,
    url,
    forms,
    served,
    choices,
    seenAt: message.time,
  });
  await settle(tabId);
  if (fits && (await storedBytes()) > STORE_CAP_BYTES)
    await recordFrame(tabId, frameId, { ...message, reason: 'restore' }, false);
}

export async function forgetDocument(
  tabId: number,
  frameId: number,
  documentId: string,
): Promise<void> {
  if ((await readTabRecord(tabId)).tracePage === documentId) {
    await updateTabRecord(tabId, { tracePage: undefined });
    announce(tabId);
  }
  const frame = await readFrame(tabId, frameId);
  if (frame?.documentId !== documentId) return;
  await dropFrame(frame);
  await settle(tabId);
}

/** A trace.axd page names the tab's earlier states for as long as the tab shows it. */
export async function recordTracePage(tabId: number, documentId: string): Promise<void> {
  await updateTabRecord(tabId, { tracePage: documentId });
  announce(tabId);
}

/** Undefined if the frame is gone or has no content script. */
export function askFrame(
  tabId: number,
  frameId: number,
  message: BackgroundToContent,
): Promise<unknown> {
  return browser.tabs.sendMessage(tabId, message, { frameId }).catch(() => undefined);
}

/**
 * A document's message that it is unloading can be lost, so the recorded frames are asked whether
 * they are still there. The asking stays outside the queue: a paused page never answers.
 */
export async function rollCall(tabId: number): Promise<void> {
  const [frames, { tracePage }] = await enqueue(() =>
    Promise.all([readFrames(tabId), readTabRecord(tabId)]),
  );
  const documents = [...frames, ...(tracePage ? [{ frameId: 0, documentId: tracePage }] : [])];
  await Promise.all(
    documents.map(async ({ frameId, documentId }) => {
      const isThere = (await askFrame(tabId, frameId, { type: 'roll-call' })) === documentId;
      // The browser clears a tab's badge at each navigation, also one that leaves the page in place.
      if (isThere) redrawBadge(tabId);
      else await enqueue(() => forgetDocument(tabId, frameId, documentId));
    }),
  );
}
