import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hiddenGridPage } from '../bench/workload.js';
import { FirefoxLens, firefoxPath, NO_FIREFOX } from './support/firefox.ts';
import { test as base, expect, stateChars } from './support/fixtures.ts';

/* eslint no-empty-pattern: off -- Playwright reads a fixture's needs from this pattern. */
async function withNewFirefox({}, use) {
  const firefox = await new FirefoxLens().launch();
  await use(firefox);
  await firefox.close();
}

if (!firefoxPath && process.env.CI) throw new Error(NO_FIREFOX);
if (!firefoxPath) console.warn(`Skipped. ${NO_FIREFOX}`);
base.skip(!firefoxPath, NO_FIREFOX);

// Starting Firefox costs more than most of these tests, so they run in turn and share one.
base.describe.configure({ mode: 'default' });
const test = base.extend({
  sharedFirefox: [withNewFirefox, { scope: 'worker' }],
  firefox: async ({ sharedFirefox }, use) => {
    await use(sharedFirefox);
    await sharedFirefox.reset();
  },
});

const ROWS = '[aria-label=Requests] .rows > .row';
const expectTexts = (view, selector, ...patterns) =>
  expect
    .poll(() => view.texts(selector))
    .toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
const postBack = (page, selector) => Promise.all([page.waitForNavigation(), page.click(selector)]);

test('Firefox: the badge and the popup work in a tab that was open before installation', async ({
  firefox,
  demo,
  site,
}) => {
  const page = await firefox.visit(demo);
  await firefox.install();
  await expect.poll(() => firefox.badge()).toBe('123k');
  const popup = await firefox.popup();
  await expectTexts(popup, '.heaviest li:first-child', /GridView Orders/);
  await expectTexts(popup, '.finding', /EnableViewState="false".*kB lighter/);
  await page.goto(site.serve('/', '<p>No state</p>'));
  await expect.poll(() => firefox.badge()).toBe('');
});

test('Firefox: a large page’s answer is prepared as it loads', async ({ firefox, site }) => {
  await firefox.install();
  await firefox.visit(site.serve('/', hiddenGridPage(1500)));
  const background = firefox.view('background');
  await expect.poll(() => background.counted('answers')).toBe(1);
  await expectTexts(background, 'iframe');
  await expectTexts(await firefox.popup(), '.heaviest li:first-child', /GridView Orders/);
});

test('Firefox: the panel follows each kind of postback, shows the changes and exports', async ({
  firefox,
  webForms,
}) => {
  await firefox.install();
  const page = await firefox.visit(webForms('Ajax.aspx'));
  const panel = await firefox.panel();
  await expectTexts(panel, ROWS, /Ajax.aspx Load.* 200/);
  await page.click('[id$=Add]');
  await expectTexts(panel, ROWS, /Load/, /Ajax.aspx UpdatePanel .*Main\$Add 200 \S+ k?B \S+ k?B/);

  await page.goto(webForms('Upload.aspx'));
  await (await page.$('[type=file]')).uploadFile(import.meta.filename);
  await postBack(page, '[id$=Send]');
  await expectTexts(
    panel,
    ROWS,
    /Upload.aspx Load/,
    /Upload.aspx Postback .*Main\$Send 200 \S+ k?B \S+ k?B/,
  );

  await page.goto(webForms('Counter.aspx'));
  await postBack(page, '[id$=Count]');
  await expectTexts(
    panel,
    ROWS,
    /Counter.aspx Load/,
    /Counter.aspx Postback .*Main\$Count 200 \S+ k?B \S+ k?B/,
  );
  await panel.click('Changes');
  await expectTexts(panel, '[aria-label=Changes] .rows > .row', /Text = "1"/);

  await panel.click('Export timeline');
  const saved = () =>
    readdirSync(firefox.downloads)
      .map((name) => readFileSync(join(firefox.downloads, name), 'utf8'))
      .find((text) => text.endsWith('}\n'));
  await expect.poll(saved).toBeDefined();
  expect(JSON.parse(saved()).timeline).toMatchObject([{ kind: 'load' }, { kind: 'postback' }]);
});

test('Firefox: quick postbacks each appear once, though their requests are told of late', async ({
  firefox,
  webForms,
}) => {
  await firefox.install();
  const page = await firefox.visit(webForms('Ajax.aspx'));
  const panel = await firefox.panel();
  for (const lines of [1, 2, 3, 4, 5]) {
    await page.click('[id$=Add]');
    await page.waitForFunction(
      (count) => document.querySelector('[id$=Log]').textContent.split('One more').length > count,
      {},
      lines,
    );
  }
  await expectTexts(
    panel,
    ROWS,
    /Load/,
    ...Array(5).fill(/Ajax.aspx UpdatePanel .* 200 \S+ k?B \S+ k?B/),
  );
  await page.goto(webForms('Counter.aspx'));
  for (let click = 0; click < 12; click++) await postBack(page, '[id$=Count]');
  await expectTexts(
    panel,
    ROWS,
    /Load/,
    ...Array(12).fill(/Counter.aspx Postback .*Count 200 \S+ k?B \S+ k?B/),
  );
});

test('Firefox: a state too long for webRequest is captured from its form', async ({
  firefox,
  webForms,
}) => {
  await firefox.install();
  const page = await firefox.visit(webForms('Counter.aspx?ballast=4500000'));
  const size = `${((await stateChars(page)) / 1e6).toFixed(1)} MB`;
  expect(parseFloat(size)).toBeGreaterThan(6);
  const panel = await firefox.panel();
  await postBack(page, '[id$=Count]');
  await expectTexts(
    panel,
    ROWS,
    /Load/,
    new RegExp(`Counter.aspx Postback .*Count 200 ${size} ${size}`),
  );
});

test('Firefox: a failed postback is explained', async ({ firefox, webForms }) => {
  await firefox.install();
  const page = await firefox.visit(webForms('Orders.aspx'));
  const panel = await firefox.panel();
  await page.$eval('select', (list) => list.add(new Option('Added', 'by-script', true, true)));
  await postBack(page, '[id$=Count]');
  await expectTexts(panel, '.diagnosis', /Invalid postback or callback argument.*"by-script"/);
});

test('Firefox: the popup asks for access to a site, and then the badge works', async ({
  firefox,
  demo,
}) => {
  await firefox.install();
  await firefox.revokeSites();
  const page = await firefox.visit(demo);
  expect(await firefox.badge()).toBe('');
  const popup = await firefox.popup();
  await expectTexts(popup, '.notice.warning', /no access to this site/);
  await popup.click('Allow on this site');
  await expectTexts(popup, '.notice.warning');
  await page.goto(`${demo}?again`);
  await expect.poll(() => firefox.badge()).toBe('123k');
});
