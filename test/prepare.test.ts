import { afterEach, expect, test, vi } from 'vitest';
import { prepareTab } from '../src/background/prepare.ts';
import { demoPage, demoState } from '../src/demo/page.ts';
import { LiveTab } from '../src/extension/live-tab.ts';
import { dropProject, writeProject } from '../src/store/projects.ts';
import { readPrepared } from '../src/store/texts.ts';
import { Workspace } from '../src/ui/stores/workspace.ts';
import { api } from '../src/worker/api.ts';
import browser from './support/fake-browser.ts';
import { everythingStored, FakeTab } from './support/fake-tab.ts';
import './support/fake-worker.ts';
import { labelsState } from './support/helpers.ts';

const model = { clicks: 0, region: 0, rowCount: 1500 };
const large = { __VIEWSTATE: demoState(model) };

afterEach(() => vi.restoreAllMocks());

/** The addresses of the hidden pages that the end of a tab's loading opens. */
async function openedFor(tab) {
  const create = vi.spyOn(browser.offscreen, 'createDocument').mockClear();
  tab.status = 'complete';
  await prepareTab(tab.id);
  return create.mock.calls.map(([{ url }]) => url);
}

async function preparedTab() {
  const tab = new FakeTab().show(large);
  tab.markup = demoPage(model);
  const [[ref]] = (await tab.capture()).frames[0].forms;
  await api.open({ ref });
  await api.prepareAnswer(ref.id, tab.documentId, new Blob([tab.markup]));
  return { tab, ref };
}

test('a large state is prepared once, when its page has loaded', async () => {
  const create = vi.spyOn(browser.offscreen, 'createDocument');
  const tab = new FakeTab().show(large);
  await prepareTab(tab.id);
  expect(create).not.toHaveBeenCalled();
  expect(await openedFor(tab)).toEqual([`/src/preparer/index.html?tab=${tab.id}`]);
  expect(await openedFor(tab)).toEqual([]);
});

test('nothing is prepared for a small state, a huge or a prepared one, or a tab that a view shows', async () => {
  expect(await openedFor(new FakeTab().show({ __VIEWSTATE: labelsState('small') }))).toEqual([]);
  expect(await openedFor(new FakeTab().show({ __VIEWSTATE: 'A'.repeat(13e6) }))).toEqual([]);
  expect(await openedFor((await preparedTab()).tab)).toEqual([]);
  const watched = new FakeTab().show(large);
  await new Promise((resolve) => new LiveTab(watched.id).watch(resolve));
  expect(await openedFor(watched)).toEqual([]);
});

test('nothing is prepared for a state that its form marks as encrypted', async () => {
  expect(await openedFor(new FakeTab().show({ ...large, __VIEWSTATEENCRYPTED: '' }))).toEqual([]);
});

test('nothing is prepared for a site with a project, which is told by its whole origin', async () => {
  const site = 'http://localhost:80';
  await writeProject({ site, name: 'Shop' }, { version: 0, files: [] });
  const on = (origin) => openedFor(new FakeTab().show(large, { url: `${origin}/Orders.aspx` }));
  const opened = [await on(site), await on(`${site}80`)];
  await dropProject(site);
  expect(opened.map(({ length }) => length)).toEqual([0, 1]);
});

test('a view that opens ends the preparing', async () => {
  const close = vi.spyOn(browser.offscreen, 'closeDocument');
  new LiveTab(new FakeTab().id).watch(() => undefined);
  await expect.poll(() => close.mock.calls.length).toBe(1);
});

test('a prepared answer holds for its own document, and goes with its state', async () => {
  const { tab, ref } = await preparedTab();
  const { summary } = await readPrepared(ref.id, tab.documentId);
  expect(summary.heaviest[0]).toMatchObject({ kind: 'GridView', name: 'Orders' });
  expect(await readPrepared(ref.id, tab.show(large).documentId)).toBeUndefined();
  expect(await everythingStored()).toContain(`answer ${ref.id}`);
  tab.close();
  expect(await everythingStored()).not.toContain(ref.id);
});

test('a prepared answer is not shown once its site has a project', async () => {
  const { tab } = await preparedTab();
  const site = new URL(tab.url).origin;
  await writeProject({ site, name: 'Shop' }, { version: 0, files: [] });
  const asked = vi.spyOn(Worker.prototype, 'postMessage').mockImplementation(() => undefined);
  const { state } = new Workspace(new LiveTab(tab.id));
  await expect.poll(() => asked.mock.calls.map(([{ method }]) => method)).toEqual(['open']);
  await dropProject(site);
  expect(state.remote.value).toBeUndefined();
});

test('a view shows a prepared answer without its worker, unless a key may change it', async () => {
  const { tab, ref } = await preparedTab();
  const asked = vi.spyOn(Worker.prototype, 'postMessage').mockImplementation(() => undefined);
  const { state } = new Workspace(new LiveTab(tab.id));
  await expect.poll(() => state.remote.value?.summary.heaviest[0].name).toBe('Orders');

  state.show(undefined, 0);
  asked.mockClear();
  state.show({ ref, secret: { keys: [] } }, 0);
  await expect.poll(() => asked.mock.calls.map(([{ method }]) => method)).toEqual(['open']);
  expect(state.remote.value).toBeUndefined();
});
