// Every screen in each theme and size: axe checks it. With PICTURES=1, test-results/ keeps a picture to look at.
import { readFileSync } from 'node:fs';
import { encodeBase64, encodePayload } from '../dist/node/index.js';
import { control, gridView, listControl, pageState, webControl } from '../dist/node/demo/values.js';
import { vectors } from '../test/support/helpers.ts';
import { shopPage } from '../test/support/shop.ts';
import {
  button,
  details,
  expect,
  labelsState,
  postBack,
  selectedRow,
  showTab,
  test,
  timelineRows,
} from './support/fixtures.ts';
import { formWith, hidden } from './support/site.ts';

const AXE_SOURCE = readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8');
const LOOKS = [
  ['wide', 'light', { width: 1200, height: 560 }],
  ['narrow', 'dark', { width: 550, height: 700 }],
  ['low', 'dark', { width: 1200, height: 250 }],
  ['small', 'light', { width: 550, height: 250 }],
];
const POPUP_LOOKS = [
  ['light', 'light'],
  ['dark', 'dark'],
];

async function check(view, name, looks = LOOKS) {
  await expect(view.getByRole('progressbar')).toHaveCount(0);
  if (await view.evaluate(() => !window.axe)) await view.evaluate(AXE_SOURCE);
  for (const [look, colorScheme, size] of looks) {
    await view.emulateMedia({ colorScheme });
    if (size) await view.setViewportSize(size);
    // Every rule runs, but describing each element that passes would take longer than that.
    const violations = await view.evaluate(
      async () =>
        (await window.axe.run({ preload: false, resultTypes: ['violations'] })).violations,
    );
    if (process.env.PICTURES)
      await view.screenshot({ path: test.info().outputPath(`${name}-${look}.png`) });
    const faults = violations.flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} ${target} ${failureSummary}`),
    );
    expect.soft(faults, `${name}, ${look}`).toEqual([]);
    const overflowing = await view.evaluate(() =>
      [document.documentElement, ...document.querySelectorAll('.toolbar')]
        .filter((each) => each.scrollWidth > each.clientWidth)
        .map((each) => each.textContent),
    );
    expect.soft(overflowing, `${name}, ${look}`).toEqual([]);
  }
  if (looks[0][2]) await view.setViewportSize(looks[0][2]);
}

async function checkPopup(lens, page, name, text) {
  const popup = await lens.popup(page);
  await expect(popup.locator('main')).toContainText(text);
  await check(popup, `popup-${name}`, POPUP_LOOKS);
  await popup.close();
}

const TEXTS = [
  'مرحبًا بكم في صفحة الطلبات (2024) لمتجرنا الإلكتروني.',
  'ברוכים הבאים לדף ההזמנות שלנו!',
  '注文一覧へようこそ。配送状況と在庫をご確認ください。',
  '欢迎使用订单管理系统 한국어 주문 목록',
  'Unbroken'.repeat(900),
];
const LONG_ID = `ctl00_${'VeryLongContentPlaceHolder_'.repeat(5)}`;

function worldPage() {
  const rows = Array.from({ length: 30 }, (_, row) =>
    TEXTS.slice(0, 4).map((text) => `${text} ${row}`),
  );
  const state = pageState(
    control(null, [
      ...TEXTS.map((Text) => webControl({ Text })),
      listControl(TEXTS.slice(0, 4), 0),
      gridView(rows),
    ]),
  );
  const labels = TEXTS.map(
    (text, at) =>
      `<span id="${LONG_ID}${['تحية', 'ברכה', '挨拶', 'Greeting', 'Long'][at]}">${text}</span>`,
  );
  const table = rows.map((cells) => `<tr>${cells.map((text) => `<td>${text}`).join('')}`);
  return formWith(
    encodeBase64(encodePayload(state)),
    `${labels.join('')}<table id="${LONG_ID}Grid">${table.join('')}</table>`,
  );
}

test('the screens of a readable state', async ({ lens, demo, folder }) => {
  const page = await lens.visit(demo);
  await postBack(page, () => page.click('#Main_Count'));
  await postBack(page, () => page.click('#Main_More'));
  await checkPopup(lens, page, 'demo', 'EnableViewState');
  const view = await lens.fullView(page);
  await expect(view.getByRole('treegrid')).toContainText('GridView');
  await lens.drop(view, folder);
  await view.getByRole('row', { name: /^GridView.*Orders.aspx/ }).click();
  await expect(details(view)).toContainText('GridLines');
  await check(view, 'controls');
  await button(view, 'Treemap').click();
  await expect(view.locator('.tile.selected')).toBeVisible();
  await check(view, 'treemap');
  await view.getByRole('searchbox').fill('kettle');
  await showTab(view, 'State');
  await expect(selectedRow(view)).toContainText('kettle');
  await check(view, 'state');
  await view.getByRole('searchbox').clear();
  await showTab(view, 'Fields');
  await button(view, 'Search').click();
  await view.getByLabel('Search all states').fill('Clicks: 1');
  await expect(view.getByText('In 2 of 3 requests')).toBeVisible();
  await check(view, 'fields');
  await showTab(view, 'Changes');
  await expect(details(view)).toContainText('changes');
  await check(view, 'changes');
  await showTab(view, 'Findings');
  await check(view, 'findings');

  await page.$eval('#__VIEWSTATE', (field) => (field.value = field.value.slice(0, 4000)));
  await postBack(page, () => page.evaluate(() => document.forms[0].submit()));
  await expect(view.getByRole('region', { name: 'Why it failed' })).toContainText('cut short');
  await showTab(view, 'Controls');
  await expect(timelineRows(view).last()).toContainText('failed');
  await check(view, 'failed');
});

test('the screens with long, right-to-left and CJK text', async ({ lens, site }) => {
  const page = await lens.visit(site.serve(`/${'Long'.repeat(30)}.aspx`, worldPage()));
  await checkPopup(lens, page, 'world', 'Label');
  const view = await lens.fullView(page);
  await view.getByRole('row', { name: /تحية/ }).click();
  await expect(details(view)).toContainText(TEXTS[0]);
  await check(view, 'world-controls');
  await view.getByRole('searchbox').fill('ההזמנות');
  await showTab(view, 'State');
  await expect(details(view)).toContainText(TEXTS[1]);
  await check(view, 'world-state');
});

test('the screens of states that cannot simply be read', async ({ lens, site }) => {
  const page = await lens.visit(site.serve('/', '<p>No state</p>'));
  const view = await lens.fullView(page);
  for (const [name, content, text] of [
    ['none', '<p>No state</p>', 'No view state on this page'],
    ['encrypted', formWith(vectors('protected')[0].viewState), 'The state is encrypted'],
    [
      'damaged',
      formWith(labelsState('Still readable', 'x'.repeat(100)).slice(0, 120)),
      'damaged at byte',
    ],
    [
      'server-side',
      formWith('', hidden('__VIEWSTATE_KEY', '0f8fad5b-d9cb-469f-a165-70867728950e')),
      'kept on the server',
    ],
  ]) {
    await page.goto(site.serve(`/${name}.aspx`, content));
    await checkPopup(lens, page, name, text);
    await view.bringToFront();
    await expect(view.locator('main')).toContainText(text);
    await check(view, name);
  }
});

test('the screens for files, and the options', async ({ lens }) => {
  const view = await lens.fullView();
  await check(view, 'start');
  await button(view, 'Paste…').click();
  await check(view, 'paste');
  await view.getByRole('textbox').fill('Only some words');
  await button(view, 'Decode').click();
  await expect(view.getByRole('alert')).toContainText('no ASP.NET view state');
  const table = vectors('binary-objects').find(({ name }) => /DataTable/.test(name));
  await view.getByLabel('Open…').setInputFiles({
    name: 'table.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from(table.base64.aspnet2),
  });
  await view.getByRole('row', { name: /Binary/ }).click();
  await expect(details(view).getByRole('table')).toBeVisible();
  await check(view, 'table');
  await view.getByLabel('Open…').setInputFiles(
    ['Orders', 'Invoices', 'Berths'].map((name, at) => ({
      name: `${name}.html`,
      mimeType: 'text/html',
      buffer: Buffer.from(shopPage(name, { hasCommands: at === 1 })),
    })),
  );
  await expect(details(view)).toContainText('on 3 pages');
  await check(view, 'site');
  const options = await lens.visit(`${lens.origin}/src/options/index.html`);
  await expect(options.getByRole('spinbutton')).toHaveCount(2);
  await check(options, 'options', LOOKS.slice(0, 2));
});
