// The ranking of what was browsed or opened.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { harOf } from '../test/support/har.ts';
import { shopFiles, shopPage } from '../test/support/shop.ts';
import {
  button,
  details,
  expect,
  selectedRow,
  showTab,
  test,
  timelineRows,
} from './support/fixtures.ts';

const NAMES = ['One', 'Two', 'Three'];
const rows = (view, name) => view.getByRole('grid', { name }).locator('.rows > .row');

test('the panel ranks what was browsed, and a row leads to its page and control', async ({
  lens,
  site,
  folder,
}) => {
  const urls = NAMES.map((name) => site.serve(`/${name}.aspx`, shopPage(name)));
  const page = await lens.visitInspected(urls[0]);
  const panel = await lens.panel(page);
  await button(panel, 'Site').click();
  await button(panel, 'Preserve log').click();
  await expect(button(panel, 'Preserve log')).toHaveCount(0);
  const controls = rows(panel, 'Controls of all pages');
  for (const [at, url] of urls.entries()) {
    if (at > 0) await page.goto(url);
    await expect(
      controls.filter({ hasText: `GridView1 (likely) ${NAMES[at]}.aspx` }),
    ).toBeVisible();
  }
  await expect(controls.first()).toHaveText(/^DropDownList ddlPorts Master page 3 .* Rebind/);
  await details(panel).getByRole('button', { name: 'Two.aspx' }).click();
  await expect(timelineRows(panel).and(panel.locator('[aria-selected=true]'))).toContainText(
    'Two.aspx',
  );
  await expect(selectedRow(panel)).toContainText('ddlPorts');

  mkdirSync(folder);
  for (const [name, text] of Object.entries(shopFiles(NAMES)))
    writeFileSync(join(folder, name), text);
  await button(panel, 'Site').click();
  await lens.drop(panel, folder);
  await expect(controls.first()).toHaveText(/Site.master:3 3 .* Safe/);
  await expect(button(details(panel), 'Copy edit')).toBeVisible();
  const exported = (await lens.download(() => button(panel, 'Export').click())).json();
  expect(exported.format).toBe('viewstate-lens-site');
  expect(exported.controls[0]).toMatchObject({ id: 'ddlPorts', pages: 3, risk: 'safe' });
  await panel.locator('main').screenshot({ path: test.info().outputPath('site.png') });
  await button(panel, 'Start again').click();
  await expect(controls.first()).toHaveText(/Three.aspx:3 1 /);
});

test('several files that are opened together are ranked, and one without state is named', async ({
  lens,
}) => {
  const view = await lens.fullView();
  const file = (name, text) => ({ name, mimeType: 'text/html', buffer: Buffer.from(text) });
  await view
    .getByLabel('Open…')
    .setInputFiles([
      ...NAMES.map((name, at) => file(`${at}.html`, shopPage(name, { rows: 60 + at }))),
      file('notes.txt', 'Only some words'),
      file('half.har', harOf({ response: shopPage('One') }, {}).slice(0, -100)),
    ]);
  await expect(view.locator('.notice.warning')).toContainText([/half\.har.*cut short/]);
  await expect(view.getByRole('alert')).toContainText('notes.txt');
  await showTab(view, 'Pages');
  await expect(rows(view, 'Pages')).toHaveText([/Three/, /Two/, /One/]);
  for (const key of ['ArrowDown', 'Enter']) await view.getByRole('grid').press(key);
  await expect(selectedRow(view)).toContainText(/GridView1.* 61 rows/);
  await expect(view.getByText('1.html')).toBeVisible();
});
