// The first use of `chrome.runtime` costs more than all else, so a page without state never gets to it.
import type { Browser } from 'webextension-polyfill';
import type { BackgroundToContent, ContentToBackground } from '../extension/messages.ts';
import { errorText, highlight, markupSlice } from './for-views.ts';

// The polyfill alone is larger than this script may be, and both browsers have these calls.
declare const chrome: Browser;

export const documentId = String(Math.random()).slice(2);

/** After an update of the extension, the old copy of this script can no longer reach it. */
export function isCutOff(): boolean {
  return !chrome.runtime?.id;
}

export function send(message: ContentToBackground): void {
  if (!isCutOff()) chrome.runtime.sendMessage(message).catch(() => undefined);
}

/** Adding the same listener again does nothing. */
export function listen(): void {
  if (!isCutOff()) chrome.runtime.onMessage.addListener(respond);
}

function respond(message: unknown, _sender: unknown, reply: (answer: unknown) => void): true {
  reply(answer(message as BackgroundToContent));
  return true;
}

function answer(message: BackgroundToContent): unknown {
  switch (message.type) {
    case 'roll-call':
      return documentId;
    case 'error-text':
      return errorText();
    case 'markup':
      return markupSlice(message.offset);
    case 'highlight':
      return highlight(message.locator);
  }
}
