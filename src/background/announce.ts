import browser from 'webextension-polyfill';
import { BADGE_COLORS, badgeLevel, badgeText, FAILED_BADGE } from '../extension/badge-look.ts';
import type { BackgroundToView } from '../extension/messages.ts';
import { readSettings } from '../extension/settings.ts';
import { plural } from '../lib/format.ts';
import { enforceCaps } from '../store/cap.ts';
import { readFrames, totalChars } from '../store/frames.ts';
import { dropUnusedTexts } from '../store/tabs.ts';
import { shownFailure } from './shown-failure.ts';

const ignore = (): void => undefined;

export async function drawBadge(tabId: number): Promise<void> {
  const { action } = browser;
  const chars = totalChars(await readFrames(tabId));
  const hasFailed = (await shownFailure(tabId)) !== undefined;
  const colors = BADGE_COLORS[hasFailed ? 'red' : badgeLevel(chars ?? 0, await readSettings())];
  const [text, title] = hasFailed
    ? [FAILED_BADGE, 'ViewState Lens: the postback failed. Click to see why']
    : chars === undefined
      ? ['', '']
      : [badgeText(chars), `ViewState Lens: ${plural(chars, 'character')} of view state`];
  // These fail only when the tab has just closed.
  await Promise.all([
    action.setBadgeBackgroundColor({ tabId, color: colors.background }),
    action.setBadgeTextColor({ tabId, color: colors.text }),
    action.setBadgeText({ tabId, text }),
    action.setTitle({ tabId, title }),
  ]).catch(ignore);
}

export function tellViews(message: BackgroundToView): void {
  // It fails when no view is open.
  browser.runtime.sendMessage(message).catch(ignore);
}

/** Brings the badge and any open view up to date. */
export async function announce(tabId: number): Promise<void> {
  tellViews({ type: 'tab-changed', tabId });
  await drawBadge(tabId);
}

/** After a tab's records have changed: frees what they no longer need, and tells of it. */
export async function settle(tabId: number): Promise<void> {
  await dropUnusedTexts(tabId);
  for (const changed of (await enforceCaps(tabId)).add(tabId)) await announce(changed);
}
