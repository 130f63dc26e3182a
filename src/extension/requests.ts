import browser from 'webextension-polyfill';
import type { ViewRequests, ViewToBackground } from './messages.ts';

export function askBackground<Name extends keyof ViewRequests>(
  request: Name,
  ...args: Parameters<ViewRequests[Name]>
): ReturnType<ViewRequests[Name]> {
  const message: ViewToBackground<Name> = { request, args };
  return browser.runtime.sendMessage(message) as ReturnType<ViewRequests[Name]>;
}

/** A content script's URL is its page's, so a page that took one over cannot pass for this. */
export function isOwnPage(sender: browser.Runtime.MessageSender): boolean {
  return (
    sender.id === browser.runtime.id && (sender.url ?? '').startsWith(browser.runtime.getURL(''))
  );
}
