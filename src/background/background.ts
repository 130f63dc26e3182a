// Listeners are added at once and keep nothing in memory, as the worker may stop at any time.
import browser from 'webextension-polyfill';
import { dropTab } from '../store/tabs.ts';
import { drawBadge } from './announce.ts';
import { rollCall } from './frames.ts';
import { enqueue } from './queue.ts';
import { route } from './router.ts';

browser.runtime.onMessage.addListener(route);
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
