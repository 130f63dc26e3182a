import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hiddenGridPage } from '../bench/workload.js';
import {
  button,
  expect,
  labelsState,
  postBack,
  showTab,
  test,
  testInNewBrowser,
  timelineRows,
} from './support/fixtures.ts';
import { EXTENSION, Lens } from './support/lens.ts';
import { formWith } from './support/site.ts';
import { preparedAnswers } from './support/storage.ts';
import { machineKeyOf, vectors } from '../test/support/helpers.ts';
import { until } from './support/devtools.ts';

/** DevTools asks every loopback site for this. */
const DEVTOOLS_OWN = '/.well-known/appspecific/com.chrome.devtools.json';

test('a tab that was open before installation works without a reload', async ({ demo }) => {
  const lens = await new Lens().launch({
    extension: null,
    args: ['--enable-unsafe-extension-debugging'],
  });
  try {
    const page = await lens.visit(demo);
    const session = await lens.context.browser().newBrowserCDPSession();
    await session.send('Extensions.loadUnpacked', { path: EXTENSION });
    await lens.findOrigin();
    await expect.poll(() => lens.badge(page)).toMatch(/^\d+k$/);
    const panel = await lens.panel(page);
    await expect(panel.getByRole('treegrid')).toContainText('GridView Orders');
    await postBack(page, () => page.click('#Main_Count'));
    await expect(timelineRows(panel)).toHaveText([/Load/, /Postback.*ctl00\$Main\$Count/]);
  } finally {
    await lens.close();
  }
});

testInNewBrowser(
  'without access to a site the popup says so, and all works once it is granted',
  async ({ lens, demo }) => {
    const settings = await lens.visit('chrome://extensions');
    const extensionId = new URL(lens.origin).host;
    const setAccess = (hostAccess) =>
      settings.evaluate((change) => chrome.developerPrivate.updateExtensionConfiguration(change), {
        extensionId,
        hostAccess,
      });
    await setAccess('ON_CLICK');
    const page = await lens.visit(demo);
    const popup = await lens.popup(page);
    await expect(popup.getByText('has no access to this site')).toBeVisible();
    await expect(popup.getByRole('button', { name: /^Allow on/ })).toBeVisible();
    await expect(popup.getByText('No view state on this page')).toHaveCount(0);

    await setAccess('ON_ALL_SITES');
    await expect(popup.locator('.heaviest')).toContainText('GridView Orders');
    await expect(popup.getByText('has no access to this site')).toHaveCount(0);
  },
);

test('the extension makes no network request of its own', async ({ site }) => {
  const lens = new Lens();
  const log = join(lens.folder, 'network.json');
  await lens.launch({ args: [`--log-net-log=${log}`] });
  try {
    const bait = site.serve('/bait', 'bait');
    const state = labelsState(`<img src="${bait}"><link rel="stylesheet" href="${bait}">`, bait);
    let posts = 0;
    const url = site.serve('/', (request, response) => {
      posts += Number(request.method === 'POST');
      response
        .writeHead(200, { 'content-type': 'text/html' })
        .end(`<link rel="icon" href="data:,">${formWith(state, '<button>Post</button>')}`);
    });
    const page = await lens.visit(url);
    const popup = await lens.popup(page);
    await expect(popup.locator('.heaviest')).toContainText('<img');
    await popup.close();
    const view = await lens.fullView(page);
    await postBack(page, () => page.click('button'));
    await expect(timelineRows(view).last().locator('.received')).toBeVisible();
    for (const tab of ['State', 'Changes', 'Findings']) await showTab(view, tab);
    await lens.download(() => button(view, 'Export timeline').click());
    await lens.visit(`${lens.origin}/src/options/index.html`);
    const panel = await lens.panel(page);
    await expect(panel.getByRole('treegrid')).toContainText('<img');
    // Even code that tried would be stopped by the content security policy.
    await expect(
      view.evaluate((address) => fetch(address, { mode: 'no-cors' }), bait),
    ).rejects.toThrow('Failed to fetch');

    await lens.context.close();
    const requests = JSON.parse(readFileSync(log, 'utf8'))
      .events.map(({ params }) => params)
      .filter((params) => params?.initiator && params.url && params.method);
    // The browser's own services and typed addresses have no initiator.
    const started = requests.filter(
      ({ initiator }) => initiator.includes('://') && !/^(chrome|devtools):/.test(initiator),
    );
    const lines = started
      .map((request) => `${request.method} ${request.url}`)
      .filter((line) => !line.endsWith(DEVTOOLS_OWN));
    expect(new Set(lines)).toEqual(new Set([`POST ${url}`]));
    expect(posts).toBe(1);
    expect(requests.map((request) => request.url)).not.toContain(bait);
  } finally {
    await lens.close();
  }
});

testInNewBrowser('nothing from a private window outlives it', async ({ lens, site }) => {
  const settings = await lens.visit('chrome://extensions');
  const restarted = lens.context.waitForEvent('serviceworker');
  await settings.evaluate(async (extensionId) => {
    await chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true });
    await chrome.developerPrivate.updateExtensionConfiguration({
      extensionId,
      incognitoAccess: true,
    });
  }, new URL(lens.origin).host);
  await restarted;
  const openPrivately = async (url) => {
    await lens.inExtension(
      (address) => chrome.windows.create({ incognito: true, url: address }),
      url,
    );
    const page = await until(() => lens.context.pages().find((each) => each.url() === url));
    const worker = await until(async () => {
      for (const each of lens.context.serviceWorkers())
        if (await each.evaluate(() => chrome.extension.inIncognitoContext).catch(() => false))
          return each;
    });
    const opened = lens.context.waitForEvent('page');
    await worker.evaluate(async () => {
      const [{ id }] = await chrome.tabs.query({});
      await chrome.tabs.create({ url: `/src/viewer/index.html?tab=${id}` });
    });
    return [page, await opened];
  };
  const { viewState, ...key } = vectors('protected')[0];
  const [page, view] = await openPrivately(site.serve('/default.aspx', formWith(viewState)));
  await view.getByLabel('Paste the application’s').fill(machineKeyOf(key));
  await button(view, 'Use key').click();
  await expect(view.locator('.summary-line')).toContainText('decrypted');
  expect(await lens.storage(view)).toContain(viewState);
  const opened = lens.context.waitForEvent('page');
  await view.evaluate((url) => chrome.tabs.create({ url }), site.serve('/', hiddenGridPage(1500)));
  const large = await opened;
  await expect.poll(() => preparedAnswers(view)).toBe(1);
  expect(await preparedAnswers(await lens.ownPage())).toBe(0);
  await Promise.all([page, view, large].map((each) => each.close()));

  await expect.poll(() => lens.storage()).not.toContain(key.validationKey);
  expect(await lens.storage()).not.toContain(viewState);
  const [, nextView] = await openPrivately(site.serve('/next', '<p>No state</p>'));
  await expect(nextView.getByText('No view state on this page')).toBeVisible();
  const stored = await lens.storage(nextView);
  for (const secret of [viewState, key.validationKey]) expect(stored).not.toContain(secret);
});
