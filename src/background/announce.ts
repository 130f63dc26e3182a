import browser from 'webextension-polyfill';
import { BADGE_COLORS, badgeLevel, badgeText } from '../extension/badge-look.ts';
import type { BackgroundToView } from '../extension/messages.ts';
import { readSettings } from '../extension/settings.ts';
import { plural } from '../lib/format.ts';
import { enforceCaps } from '../store/cap.ts';
import { readFrames, totalChars } from '../store/frames.ts';
import { dropUnusedTexts } from '../store/tabs.ts';

const ignore = (): void => undefined;

export async function drawBadge(tabId: number): Promise<void> {
  const { action } = browser;
  const chars = totalChars(await readFrames(tabId));
  const colors = BADGE_COLORS[badgeLevel(chars ?? 0, await readSettings())];
  const title =
    chars === undefined ? '' : `ViewState Lens: ${plural(chars, 'character')} of view state`;
  // These fail only when the tab has just closed.
  await Promise.all([
    action.setBadgeBackgroundColor({ tabId, color: colors.background }),
    action.setBadgeTextColor({ tabId, color: colors.text }),
    action.setBadgeText({ tabId, text: chars === undefined ? '' : badgeText(chars) }),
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
