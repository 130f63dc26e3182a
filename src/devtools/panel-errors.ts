import browser from 'webextension-polyfill';
import { askBackground } from '../extension/requests.ts';
import { errorInResponse } from '../sources/server-error.ts';

/** An `error` record is all that such a response holds, so a long one is not fetched. */
const MAX_ERROR_BYTES = 20_000;

interface FinishedRequest {
  startedDateTime: string;
  request: { method: string; url: string };
  response: { status: number; content: { size: number } };
  getContent(callback: (content: string | null) => void): Promise<[string, string]> | undefined;
}

/** An UpdatePanel's failure is in the response's body, which only DevTools can see. */
export function watchForPanelErrors(tabId: number): void {
  browser.devtools.network.onRequestFinished.addListener((finished) => {
    const entry = finished as unknown as FinishedRequest;
    const { startedDateTime, request, response } = entry;
    if (
      request.method !== 'POST' ||
      (response.status < 400 && response.content.size > MAX_ERROR_BYTES)
    )
      return;
    const read = (content: string | null): void => {
      const error = errorInResponse(response.status, content ?? '');
      if (error)
        void askBackground('markFailed', tabId, request.url, Date.parse(startedDateTime), error);
    };
    // Chromium calls back, and Firefox returns a promise.
    void entry.getContent(read)?.then(([content]) => read(content));
  });
}
