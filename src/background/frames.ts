// Keeps the record of which frames hold which state.
import browser from 'webextension-polyfill';
import type { BackgroundToContent, FrameReport } from '../extension/messages.ts';
import { findStates } from '../sources/form-states.ts';
import type { FrameRecord } from '../store/database.ts';
import { dropFrame, readFrame, readFrames, writeFrame } from '../store/frames.ts';
import { dropUnusedTexts } from '../store/tabs.ts';
import { keepState } from '../store/texts.ts';
import { announce, drawBadge } from './announce.ts';
import { enqueue } from './queue.ts';

export async function recordFrame(
  tabId: number,
  frameId: number,
  report: FrameReport,
): Promise<void> {
  const { documentKey, url, pageChars } = report;
  const found = report.forms.map(findStates).filter((states) => states.length > 0);
  const forms = await Promise.all(
    found.map((states) =>
      Promise.all(states.map((state) => keepState(tabId, { ...state, url, pageChars }))),
    ),
  );
  const frame: FrameRecord = { tabId, frameId, documentKey, url, forms };
  await (forms.length > 0 ? writeFrame(frame) : dropFrame(frame));
  await dropUnusedTexts(tabId);
  await announce(tabId);
}

export async function forgetDocument(
  tabId: number,
  frameId: number,
  documentKey: string,
): Promise<void> {
  const frame = await readFrame(tabId, frameId);
  if (frame?.documentKey !== documentKey) return;
  await dropFrame(frame);
  await dropUnusedTexts(tabId);
  await announce(tabId);
}

/** Undefined if the frame is gone or has no content script. Without a frame, all are asked. */
export function askFrame(
  tabId: number,
  frameId: number | undefined,
  message: BackgroundToContent,
): Promise<unknown> {
  return browser.tabs
    .sendMessage(tabId, message, frameId === undefined ? {} : { frameId })
    .catch(() => undefined);
}

/**
 * A document's farewell can be lost to the navigation, so the recorded frames are asked whether
 * they are still there. The asking stays outside the queue: a paused page never answers.
 */
export async function rollCall(tabId: number): Promise<void> {
  const frames = await enqueue(() => readFrames(tabId));
  await Promise.all(
    frames.map(async ({ frameId, documentKey }) => {
      const isThere = (await askFrame(tabId, frameId, { type: 'roll-call' })) === documentKey;
      // The browser clears a tab's badge at each navigation, also one that leaves the page in place.
      await enqueue(() =>
        isThere ? drawBadge(tabId) : forgetDocument(tabId, frameId, documentKey),
      );
    }),
  );
}
