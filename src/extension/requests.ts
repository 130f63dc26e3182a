import browser from 'webextension-polyfill';
import type { ViewRequests, ViewToBackground } from './messages.ts';

/** The browser can stop the background before it has answered. These store nothing, so they can be asked again. */
const READS: readonly (keyof ViewRequests)[] = ['readTab', 'readKeys', 'askFrame', 'ownMessageOf'];
const READ_RETRIES = 3;

export function askBackground<Name extends keyof ViewRequests>(
  request: Name,
  ...args: Parameters<ViewRequests[Name]>
): ReturnType<ViewRequests[Name]> {
  const message: ViewToBackground<Name> = { request, args };
  const send = (retries: number): Promise<unknown> =>
    browser.runtime
      .sendMessage(message)
      .catch((error: Error) => (retries > 0 ? send(retries - 1) : Promise.reject(error)));
  return send(READS.includes(request) ? READ_RETRIES : 0) as ReturnType<ViewRequests[Name]>;
}

/** A content script's URL is its page's, so a page that took one over cannot pass for this. */
export function isOwnPage(sender: browser.Runtime.MessageSender): boolean {
  return (
    sender.id === browser.runtime.id && (sender.url ?? '').startsWith(browser.runtime.getURL(''))
  );
}
