import { expect, test, vi } from 'vitest';
import { askBackground } from '../src/extension/requests.ts';
import browser from './support/fake-browser.ts';
import { everythingStored, FakeTab, fieldList } from './support/fake-tab.ts';
import { labelsState } from './support/helpers.ts';

const [first, second, third] = ['one', 'two two', 'three three three'].map((text) => ({
  __VIEWSTATE: labelsState(text),
}));
const rowsOf = async (tab) => (await tab.capture()).exchanges;
const charsOf = (fields) => fields.__VIEWSTATE.length;

test('a postback is one row, with what was served, sent and received', async () => {
  const tab = new FakeTab().show(first, { inputs: { Go: 'submit' } });
  const startedAt = tab.post({ ...first, Go: 'Go' });
  tab.respond(200);
  tab.show(second, { startedAt });
  const [load, postback, ...rest] = await rowsOf(tab);
  expect(rest).toEqual([]);
  expect(postback).toMatchObject({
    kind: 'postback',
    cause: 'Go',
    httpStatus: 200,
    served: { id: load.received.id },
    sent: { id: load.received.id },
    received: { history: [charsOf(first), charsOf(second)] },
  });
  expect(tab.badge).toBe(String(charsOf(second)));
});

test('changes that come together are told of, and drawn once as they ended', async () => {
  const tab = new FakeTab();
  await tab.capture();
  const [drawn, told] = [
    vi.spyOn(browser.action, 'setBadgeText'),
    vi.spyOn(browser.runtime, 'sendMessage'),
  ];
  await tab.show(first).show(second).show(third).capture();
  expect(drawn.mock.calls).toEqual([[{ tabId: tab.id, text: String(charsOf(third)) }]]);
  expect(told).toHaveBeenCalledWith({ type: 'tab-changed', tabId: tab.id });
  vi.restoreAllMocks();
});

test('an UpdatePanel’s answer is the next change, and a script’s change is no answer', async () => {
  const tab = new FakeTab().show(first);
  tab.post(first, { type: 'xmlhttprequest' });
  tab.show(second, { reason: 'change' }).show(third, { reason: 'change' });
  const { exchanges, frames } = await tab.capture();
  expect(exchanges.slice(1)).toMatchObject([
    { kind: 'async', received: { chars: charsOf(second) } },
  ]);
  expect(frames).toMatchObject([
    { forms: [[{ chars: charsOf(third) }]], served: [{ chars: charsOf(second) }] },
  ]);
});

test.each([
  [
    'a challenge gives way to the real status',
    (tab) => [401, 200].forEach((status) => tab.respond(status)),
    200,
  ],
  ['a redirect’s status stays', (tab) => [302, 200].forEach((status) => tab.respond(status)), 302],
  ['a broken connection is status 0', (tab) => tab.breakOff('net::ERR_CONNECTION_RESET'), 0],
  ['an abandoned request has not failed', (tab) => tab.breakOff('net::ERR_ABORTED'), undefined],
])('%s', async (_, act, httpStatus) => {
  const tab = new FakeTab().show(first);
  tab.post(first);
  act(tab);
  expect((await rowsOf(tab))[1].httpStatus).toBe(httpStatus);
});

test('a request that is told of after its answer joins the row that its form made', async () => {
  const tab = new FakeTab().show(first);
  const time = tab.submit(fieldList(first));
  tab.show(second, { startedAt: time });
  tab.post(first, { timeStamp: time + 5 });
  tab.respond(200);
  expect((await rowsOf(tab)).slice(1)).toMatchObject([
    { httpStatus: 200, received: { chars: charsOf(second) } },
  ]);
});

test('an upload’s size comes from its form', async () => {
  const tab = new FakeTab().show(first);
  const timeStamp = tab.submit(
    [...fieldList(first), { name: 'File', value: '', chars: 500_000 }],
    true,
  );
  tab.post(first, { timeStamp });
  expect((await rowsOf(tab))[1].bodyBytes).toBeGreaterThan(500_000);
});

test('another page clears the timeline, unless the log is preserved', async () => {
  const tab = new FakeTab().show(first).show(second);
  expect(await rowsOf(tab)).toHaveLength(1);
  await askBackground('preserveLog', tab.id, true);
  expect(await rowsOf(tab.show(third))).toHaveLength(2);
});

test('what arrives after its tab has closed is not stored', async () => {
  const tab = new FakeTab().show(first, { url: 'http://localhost/Closing.aspx' });
  expect(await everythingStored()).toContain('Closing.aspx');
  tab.close();
  tab.post(first);
  tab.show(second);
  await askBackground('preserveLog', tab.id, true);
  expect(await everythingStored()).not.toMatch(new RegExp(`Closing.aspx|"tabId":${tab.id}\\b`));
});

test('a trace page is forgotten once the tab has left it', async () => {
  const tab = new FakeTab();
  tab.tell({ type: 'trace', documentId: (tab.documentId = 'trace') });
  await askBackground('refreshTab', tab.id);
  expect((await tab.capture()).tracePage).toBe('trace');
  tab.documentId = undefined;
  await askBackground('refreshTab', tab.id);
  expect((await tab.capture()).tracePage).toBeUndefined();
});

test('a content script gets no answer to a view’s request', () => {
  const sender = {
    id: 'lens',
    url: 'http://localhost/',
    tab: { id: new FakeTab().id },
    frameId: 0,
  };
  expect(
    browser.runtime.onMessage.fire({ request: 'readKeys', args: [] }, sender).filter(Boolean),
  ).toEqual([]);
});
