import type { Browser } from 'webextension-polyfill';
import type { ContentToBackground } from '../extension/messages.ts';

// The polyfill alone is larger than this script may be, and both browsers have these calls.
declare const chrome: Browser;

export const { runtime } = chrome;
export const documentKey = String(Math.random()).slice(2);

export function send(message: ContentToBackground): void {
  // After an update of the extension, this copy of the script is cut off and has no id.
  if (runtime.id) runtime.sendMessage(message).catch(() => undefined);
}
