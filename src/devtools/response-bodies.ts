// An UpdatePanel's or a callback's failure is in the response's body, which only DevTools can see.
import browser from 'webextension-polyfill';
import type { ToDevTools } from '../extension/messages.ts';
import { askBackground, isOwnPage } from '../extension/requests.ts';

const MAX_BODY_BYTES = 20_000_000;
/** A script of the page's own may post the form, and get one error record back. */
const RECORD_BYTES = 10_000;
const KEPT_MESSAGES = 100;

interface FinishedRequest {
  startedDateTime: string;
  request: {
    method: string;
    url: string;
    headers: { name: string }[];
    postData?: { text?: string };
  };
  response: { status: number; content: { size: number } };
  getContent(callback: (content: string | null) => void): Promise<[string, string]> | undefined;
}

export function watchResponseBodies(tabId: number): void {
  /** Each with its row's id. They may repeat what a visitor typed, so they last only as long as DevTools is open. */
  const ownMessages: [rowId: Promise<number | undefined>, text: string][] = [];
  const ownMessageOf = async (rowId: number): Promise<string | undefined> => {
    for (const [recorded, text] of ownMessages) if ((await recorded) === rowId) return text;
    return undefined;
  };

  browser.runtime.onMessage.addListener(
    (message: unknown, sender: browser.Runtime.MessageSender) => {
      const { type, tabId: asked, rowId } = message as ToDevTools;
      return type === 'own-message' && asked === tabId && isOwnPage(sender)
        ? ownMessageOf(rowId)
        : undefined;
    },
  );

  browser.devtools.network.onRequestFinished.addListener((finished) => {
    const entry = finished as unknown as FinishedRequest;
    const { startedDateTime, request, response } = entry;
    const { url, headers, postData: { text: body = '' } = {} } = request;
    const isPanel =
      /(^|&)__ASYNCPOST=true/.test(body) ||
      headers.some(({ name }) => /^x-microsoftajax$/i.test(name));
    const reader = /(^|&)__CALLBACKID=/.test(body) ? 'callback' : isPanel ? 'panel' : undefined;
    if (
      request.method !== 'POST' ||
      (!reader && response.status < 400 && response.content.size > RECORD_BYTES) ||
      response.content.size > MAX_BODY_BYTES
    )
      return;

    const read = async (text: string | null): Promise<void> => {
      const { outcomeOf } = await import('../capture/outcome.ts');
      const trigger = /(?:^|&)__EVENTTARGET=([^&]*)/.exec(body)?.[1];
      const { exception, ...outcome } = outcomeOf({
        url,
        httpStatus: response.status,
        text: text ?? '',
        reader,
        trigger,
      });
      if (!outcome.error && !outcome.redirect) return;
      const { ownMessage, ...kept } = exception ?? {};
      const recorded = askBackground('recordOutcome', tabId, url, Date.parse(startedDateTime), {
        ...outcome,
        exception: exception && kept,
      });
      if (ownMessage) ownMessages.push([recorded, ownMessage]);
      ownMessages.splice(0, ownMessages.length - KEPT_MESSAGES);
    };
    // Chromium calls back, and Firefox returns a promise.
    void entry.getContent((content) => void read(content))?.then(([content]) => read(content));
  });
}
