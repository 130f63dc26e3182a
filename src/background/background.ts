// Listeners are added at once and keep nothing in memory, as the worker may stop at any time.
import browser from 'webextension-polyfill';
import { dropTab } from '../store/tabs.ts';
import { lookIntoAllTabs } from './access.ts';
import { drawBadge, tellViews } from './announce.ts';
import { rollCall } from './frames.ts';
import { recordPost, recordStatus } from './posts.ts';
import { enqueue } from './queue.ts';
import { requestFields } from './request-fields.ts';
import { route } from './router.ts';

browser.runtime.onMessage.addListener(route);
browser.runtime.onInstalled.addListener(lookIntoAllTabs);
browser.permissions.onAdded.addListener(() =>
  lookIntoAllTabs().then(() => tellViews({ type: 'access-changed' })),
);
browser.permissions.onRemoved.addListener(() => tellViews({ type: 'access-changed' }));
browser.tabs.onUpdated.addListener((tabId, { status }) => status && void rollCall(tabId));
browser.tabs.onRemoved.addListener((tabId) => void enqueue(() => dropTab(tabId)));
browser.tabs.onReplaced?.addListener((_added, removed) => void enqueue(() => dropTab(removed)));
// Having a listener starts the worker with the browser, which clears the last run's captures.
browser.runtime.onStartup.addListener(() => undefined);

browser.storage.local.onChanged.addListener(() => {
  void enqueue(async () => {
    for (const { id } of await browser.tabs.query({})) if (id !== undefined) await drawBadge(id);
  });
});

// These only listen, so no request ever waits for them.
const REQUESTS: browser.WebRequest.RequestFilter = {
  urls: ['http://*/*', 'https://*/*'],
  types: ['main_frame', 'sub_frame', 'xmlhttprequest'],
};
const isPost = ({ method, tabId }: { method: string; tabId: number }): boolean =>
  method === 'POST' && tabId >= 0;

browser.webRequest.onBeforeRequest.addListener(
  ({ requestBody, ...request }) => {
    if (!isPost(request)) return;
    const fields = requestFields(requestBody);
    if (fields.length > 0 || request.type !== 'xmlhttprequest')
      void enqueue(() => recordPost(request, fields));
  },
  REQUESTS,
  ['requestBody'],
);
browser.webRequest.onHeadersReceived.addListener((response) => {
  // An authentication challenge is followed by the real answer.
  if (isPost(response) && response.statusCode !== 401)
    void enqueue(() => recordStatus(response.requestId, response.statusCode));
}, REQUESTS);
browser.webRequest.onErrorOccurred.addListener((request) => {
  // A request that the user or an UpdatePanel gave up has not failed.
  if (isPost(request) && !/ABORTED/.test(request.error))
    void enqueue(() => recordStatus(request.requestId, 0));
}, REQUESTS);
