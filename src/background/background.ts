// Listeners are added at once and keep nothing in memory, as the worker may stop at any time.
import browser from 'webextension-polyfill';
import { isChallenge } from '../capture/answer.ts';
import { lookIntoAllTabs } from './access.ts';
import { redrawBadge, tellViews } from './announce.ts';
import { checkUnanswered, recordScriptRedirect } from './failures.ts';
import { rollCall } from './frames.ts';
import { recordPost } from './posts.ts';
import { prepareTab } from './prepare.ts';
import { closeTab, enqueue, enqueueForTab } from './queue.ts';
import {
  dropRequest,
  recordBreak,
  recordEnd,
  recordRedirect,
  recordStatus,
} from './request-ends.ts';
import { requestFields } from './request-fields.ts';
import { route } from './router.ts';

browser.runtime.onMessage.addListener(route);
browser.runtime.onInstalled.addListener(lookIntoAllTabs);
browser.permissions.onAdded.addListener(() =>
  lookIntoAllTabs().then(() => tellViews({ type: 'access-changed' })),
);
browser.permissions.onRemoved.addListener(() => tellViews({ type: 'access-changed' }));
browser.tabs.onUpdated.addListener((tabId, { status }) => {
  if (status) void rollCall(tabId);
  if (status !== 'complete') return;
  void enqueue(() => checkUnanswered(tabId));
  void prepareTab(tabId);
});
browser.tabs.onRemoved.addListener(closeTab);
browser.tabs.onReplaced?.addListener((_added, removed) => closeTab(removed));
// Having a listener starts the worker with the browser, which clears the last run's captures.
browser.runtime.onStartup.addListener(() => undefined);

browser.storage.local.onChanged.addListener(() => {
  void browser.tabs.query({}).then((tabs) => {
    for (const { id } of tabs) if (id !== undefined) redrawBadge(id);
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
    if (request.tabId >= 0 && request.method === 'GET' && request.type !== 'xmlhttprequest')
      void enqueue(() => recordScriptRedirect(request));
    if (!isPost(request)) return;
    const fields = requestFields(requestBody);
    if (fields.length > 0 || request.type !== 'xmlhttprequest')
      void enqueueForTab(request.tabId, () => recordPost(request, fields));
  },
  REQUESTS,
  ['requestBody'],
);
browser.webRequest.onHeadersReceived.addListener((response) => {
  if (isPost(response) && !isChallenge(response.statusCode))
    void enqueue(() => recordStatus(response.requestId, response.statusCode));
}, REQUESTS);
browser.webRequest.onBeforeRedirect.addListener((response) => {
  if (isPost(response)) void enqueue(() => recordRedirect(response));
}, REQUESTS);
browser.webRequest.onResponseStarted.addListener((response) => {
  if (isPost(response) && response.fromCache) void enqueue(() => dropRequest(response.requestId));
}, REQUESTS);
browser.webRequest.onCompleted.addListener((response) => {
  if (isPost(response)) void enqueue(() => recordEnd(response));
}, REQUESTS);
browser.webRequest.onErrorOccurred.addListener((request) => {
  if (isPost(request)) void enqueue(() => recordBreak(request));
}, REQUESTS);
