import { expect, test, vi } from 'vitest';
import browser from 'webextension-polyfill';
import { demoPage, demoState } from '../src/demo/page.ts';
import { LiveTab } from '../src/extension/live-tab.ts';
import { InspectionStore } from '../src/ui/stores/inspection-store.ts';
import { frameOf } from '../src/ui/stores/live-page.ts';
import { viewError } from '../src/ui/stores/view-error.ts';
import { Workspace } from '../src/ui/stores/workspace.ts';
import { OutlineStore } from '../src/ui/views/tree/outline-store.ts';
import { FakeTab } from './support/fake-tab.ts';
import './support/fake-worker.ts';
import { PAGE_URL } from './support/har.ts';
import { labelsState } from './support/helpers.ts';

const model = (rowCount) => ({ clicks: 0, region: 0, rowCount });
const [first, second] = [2, 3].map((rowCount) => ({ __VIEWSTATE: demoState(model(rowCount)) }));
const shownChars = (workspace) => expect.poll(() => workspace.state.remote.value?.summary.chars);

async function afterPostback() {
  const tab = new FakeTab().show(first);
  tab.show(second, { startedAt: tab.post(first) }).markup = demoPage(model(3));
  const workspace = new Workspace(new LiveTab(tab.id));
  await shownChars(workspace).toBe(second.__VIEWSTATE.length);
  return { tab, workspace };
}

test('the views follow the page and name its controls from its markup', async () => {
  const { workspace } = await afterPostback();
  expect(workspace.state.remote.value.summary.heaviest[0]).toMatchObject({
    kind: 'GridView',
    isLikely: false,
  });
});

test('a selected row stays while the page moves on, and the last row follows it again', async () => {
  const { tab, workspace } = await afterPostback();
  workspace.select(workspace.timeline.value[0]);
  const third = { __VIEWSTATE: labelsState('third') };
  tab.show(third, { startedAt: tab.post(second) });
  await expect
    .poll(() => workspace.timeline.value.at(-1).received?.chars)
    .toBe(third.__VIEWSTATE.length);
  await shownChars(workspace).toBe(first.__VIEWSTATE.length);
  workspace.select(workspace.timeline.value.at(-1));
  await shownChars(workspace).toBe(third.__VIEWSTATE.length);
});

test('a timeline’s export lists a state once for each page that has it', async () => {
  const tab = new FakeTab();
  await new LiveTab(tab.id).preserveLog(true);
  tab
    .show(first, { url: 'http://localhost/One.aspx' })
    .show(first, { url: 'http://localhost/Two.aspx' })
    .post(first);
  const workspace = new Workspace(new LiveTab(tab.id));
  await expect.poll(() => workspace.timeline.value.length).toBe(3);
  const run = vi.spyOn(workspace.exportJob, 'run').mockResolvedValue();
  workspace.exportTimeline();
  const { loadables, exchanges } = await run.mock.calls[0][0];
  expect(loadables.map(({ ref }) => ref.url)).toEqual([
    'http://localhost/One.aspx',
    'http://localhost/Two.aspx',
  ]);
  expect(exchanges).toMatchObject([{ received: 0 }, { received: 1 }, { sent: 1 }]);
});

test('a state is not named from another page that has the same one', () => {
  const frames = [{ url: 'http://localhost/Two.aspx', forms: [[{ id: 'same' }]] }];
  expect(frameOf(frames, { id: 'same', url: 'http://localhost/One.aspx' })).toBeUndefined();
  expect(frameOf(frames, { id: 'same', url: 'http://localhost/two' }).holdsIt).toBe(true);
});

test('a file without state is refused, and the one that is shown stays', async () => {
  const { files } = new Workspace();
  await files.open([new File([first.__VIEWSTATE], 'state.txt')]);
  await files.open([new File(['Only some words'], 'words.txt')]);
  expect([files.shown.value.file.name, files.refusal.value]).toEqual([
    'state.txt',
    expect.stringMatching(/^words.txt: .*no ASP.NET/),
  ]);
});

test('an error of the worker reaches the user, and a closed state does not', async () => {
  const workspace = new Workspace();
  workspace.files.paste('__VIEWSTATE=');
  await shownChars(workspace).toBe(0);
  const remote = workspace.state.remote.value;
  new OutlineStore({ ...remote, id: 'closed' }, 'state').run({ type: 'refresh' });
  await remote.client.call('controlAt', remote.id, []);
  expect(viewError.value).toBeUndefined();
  new OutlineStore(remote, 'state').run({ type: 'refresh' });
  await expect.poll(() => viewError.value).toContain('no readable content');
});

test('a worker that keeps dying is started three times more, and then given up', async () => {
  const dying = vi.spyOn(Worker.prototype, 'postMessage').mockImplementation(function () {
    queueMicrotask(() => this.dispatchEvent(new Event('error')));
  });
  const store = new InspectionStore(
    async () => ({}),
    async () => undefined,
  );
  store.show({ ref: { id: 'a', chars: 1 } }, 0);
  await expect.poll(() => store.failure.value).toContain('keeps stopping');
  expect(dying).toHaveBeenCalledTimes(4);
  dying.mockRestore();
});

test('a busy worker is kept for the same page’s next state, with what is open in it', async () => {
  const { tab, workspace } = await afterPostback();
  const { client, remote } = workspace.state;
  await expect.poll(() => remote.value.isAnalysed).toBe(true);
  vi.spyOn(client, 'busyFor', 'get').mockReturnValue(500);
  const stop = vi.spyOn(client, 'stop');
  tab.show(first, { startedAt: tab.post(second) });
  await shownChars(workspace).toBe(first.__VIEWSTATE.length);
  expect(stop).not.toHaveBeenCalled();
  tab.show(second, { url: 'http://localhost/Other.aspx' });
  await shownChars(workspace).toBe(second.__VIEWSTATE.length);
  expect(stop).toHaveBeenCalled();
});

test('a state stays on the screen while the next is read, and is soon marked as outdated', async () => {
  const { tab, workspace } = await afterPostback();
  const { remote, progress } = workspace.state;
  await expect.poll(() => remote.value.isAnalysed).toBe(true);
  let sendMarkup;
  vi.spyOn(workspace.tab, 'markup').mockReturnValue(
    new Promise((resolve) => (sendMarkup = resolve)),
  );
  tab.show(first, { startedAt: tab.post(second) });
  await expect.poll(() => progress.value, { timeout: 4000 }).toBe('Reading the next state…');
  expect(remote.value.summary.chars).toBe(second.__VIEWSTATE.length);
  sendMarkup(undefined);
  await shownChars(workspace).toBe(first.__VIEWSTATE.length);
  expect(progress.value).toBeUndefined();
});

test('a read is asked again if the background stops before it answers, but a reload is not', async () => {
  const tab = new FakeTab().show(first);
  tab.markup = demoPage(model(2));
  await tab.capture();
  const live = new LiveTab(tab.id);
  const send = vi.spyOn(browser.runtime, 'sendMessage');
  const stopOnce = () => send.mockRejectedValueOnce(new Error('the message channel closed'));
  stopOnce();
  expect(await (await live.markup(0)).text()).toBe(tab.markup);
  stopOnce();
  await expect(live.reload()).rejects.toThrow('channel closed');
  send.mockRestore();
});

test('a reload tells what the page weighed before, until its weight changes again', async () => {
  const [heavy, light] = [50, 2].map((rows) => ({ __VIEWSTATE: demoState(model(rows)) }));
  const tab = new FakeTab().show(heavy).show(light, { url: 'http://localhost/Other.aspx' });
  tab.show(light, { url: PAGE_URL }).show(light);
  expect((await tab.capture()).loads).toEqual([
    { url: PAGE_URL, chars: light.__VIEWSTATE.length, earlierChars: heavy.__VIEWSTATE.length },
    { url: 'http://localhost/Other.aspx', chars: light.__VIEWSTATE.length },
  ]);
});
