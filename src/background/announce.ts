import browser from 'webextension-polyfill';
import { BADGE_COLORS, badgeLevel, badgeText, FAILED_BADGE } from '../extension/badge-look.ts';
import type { BackgroundToView } from '../extension/messages.ts';
import { readSettings } from '../extension/settings.ts';
import { plural } from '../lib/format.ts';
import { enforceCaps } from '../store/cap.ts';
import { readFrames, totalChars } from '../store/frames.ts';
import { dropUnusedTexts } from '../store/tabs.ts';
import { enqueue } from './queue.ts';
import { shownFailure } from './shown-failure.ts';

const ignore = (): void => undefined;

/** The tabs whose badge is in the queue to be drawn, and whether their views are to be told as well. */
const waiting = new Map<number, boolean>();

async function drawBadge(tabId: number): Promise<void> {
  const { action } = browser;
  const [frames, failure] = await Promise.all([readFrames(tabId), shownFailure(tabId)]);
  const chars = totalChars(frames);
  const [text, title] = failure
    ? [FAILED_BADGE, 'ViewState Lens: the postback failed. Click to see why']
    : chars === undefined
      ? ['', '']
      : [badgeText(chars), `ViewState Lens: ${plural(chars, 'character')} of view state`];
  const colors = text && BADGE_COLORS[failure ? 'red' : badgeLevel(chars!, await readSettings())];
  // These fail only when the tab has just closed.
  await Promise.all([
    colors && action.setBadgeBackgroundColor({ tabId, color: colors.background }),
    colors && action.setBadgeTextColor({ tabId, color: colors.text }),
    action.setBadgeText({ tabId, text }),
    action.setTitle({ tabId, title }),
  ]).catch(ignore);
}

/** One postback changes its tab seven times. The changes that are queued by now share one drawing. */
export function redrawBadge(tabId: number, hasChanged = false): void {
  const isQueued = waiting.has(tabId);
  waiting.set(tabId, hasChanged || waiting.get(tabId) === true);
  if (isQueued) return;
  void enqueue(() => {
    if (waiting.get(tabId)) tellViews({ type: 'tab-changed', tabId });
    waiting.delete(tabId);
    return drawBadge(tabId);
  });
}

export function tellViews(message: BackgroundToView): void {
  // It fails when no view is open.
  browser.runtime.sendMessage(message).catch(ignore);
}

/** Brings the badge and any open view up to date. */
export function announce(tabId: number): void {
  redrawBadge(tabId, true);
}

/** After a tab's records have changed: frees what they no longer need, and tells of it. */
export async function settle(tabId: number): Promise<void> {
  await dropUnusedTexts(tabId);
  for (const changed of (await enforceCaps(tabId)).add(tabId)) announce(changed);
}
