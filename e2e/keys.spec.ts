import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { machineKeyOf, vectors } from '../test/support/helpers.ts';
import {
  button,
  expect,
  postBack,
  showTab,
  test,
  testInNewBrowser,
  timelineRows,
} from './support/fixtures.ts';
import { formWith, hidden } from './support/site.ts';
import { WEB_CONFIG } from './support/webforms.js';

const KEY_START = /validationKey="(\w{24})/.exec(readFileSync(WEB_CONFIG, 'utf8'))[1];

testInNewBrowser(
  'an encrypted page opens with its web.config in every view, until the key is forgotten',
  async ({ lens, webForms }) => {
    const page = await lens.visit(webForms('Encrypted.aspx'));
    await postBack(page, () => page.click('[id$=Count]'));
    const panel = await lens.panel(page);
    await panel
      .getByLabel(/Paste the application/)
      .fill('<machineKey validationKey="AutoGenerate" />');
    await button(panel, 'Use key').click();
    await expect(panel.getByRole('alert')).toContainText('On a development machine only');
    await panel
      .getByLabel(/Paste the application/)
      .fill(`<machineKey validationKey="${'AB'.repeat(64)}" />`);
    await button(panel, 'Use key').click();
    await expect(
      panel.getByText(/does not open this state. Tried.*Encrypted_aspx in \//),
    ).toBeVisible();

    await panel.getByLabel('Open web.config…').setInputFiles(WEB_CONFIG);
    await expect(panel.getByRole('treegrid')).toContainText('Only with the key');
    await showTab(panel, 'Changes');
    await expect(panel.getByRole('treegrid', { name: 'Changes' })).toContainText('Text = "1"');
    await timelineRows(panel).first().click();
    await expect(panel.locator('.summary-line').first()).toContainText('decrypted');
    await lens.stopServiceWorker();
    const popup = await lens.popup(page);
    await expect(popup.locator('.heaviest')).toContainText('Only with the key');
    await popup.close();

    await button(panel, 'Export').click();
    await expect(panel.getByRole('alert')).toContainText('This state was encrypted');
    const exported = readFileSync(
      (await lens.download(() => button(panel, 'Export anyway').click())).path,
      'utf8',
    );
    expect(exported).toContain('Only with the key');
    expect(exported).not.toContain(KEY_START);

    await button(panel, 'Site').click();
    await expect(panel.getByRole('grid', { name: 'Controls of all pages' })).toBeVisible();
    await button(panel, 'Export').click();
    await expect(panel.getByRole('alert')).toContainText('was encrypted');
    const ranking = await lens.download(() => button(panel, 'Export anyway').click());
    expect(ranking.name).toBe('viewstate-site.json');
    await button(panel, 'Site').click();

    await page.goto(webForms('Orders.aspx'));
    await expect(panel.getByText('The signature holds under this key.')).toBeVisible();
    const files = readdirSync(lens.folder, { recursive: true, withFileTypes: true }).filter(
      (entry) => entry.isFile() && /Extension|IndexedDB|Storage/.test(entry.parentPath),
    );
    expect(
      files.filter(({ parentPath, name }) =>
        readFileSync(join(parentPath, name)).includes(KEY_START),
      ),
    ).toEqual([]);
    await button(panel, 'Forget key').click();
    await expect.poll(() => lens.storage()).not.toContain(KEY_START);
    await page.goto(webForms('Encrypted.aspx'));
    await expect(panel.locator('.summary-line').first()).toContainText(' encrypted');
  },
);

test('each ASP.NET scheme opens in the browser, with the cookie as the user key', async ({
  lens,
  site,
}) => {
  const page = await lens.context.newPage();
  const view = await lens.fullView(page);
  for (const vector of vectors('protected').filter(({ scheme }) => scheme !== 'signed')) {
    const url = site.serve(
      vector.urlPath ?? '/Old.aspx',
      formWith(vector.viewState, hidden('__VIEWSTATEGENERATOR', vector.generator)),
    );
    if (vector.viewStateUserKey)
      await lens.context.addCookies([
        { url, name: '__AntiXsrfToken', value: vector.viewStateUserKey, httpOnly: true },
      ]);
    await page.goto(url);
    // The form is emptied when the view moves on to the new page's state.
    await expect(async () => {
      await view.getByLabel(/Paste the application/).fill(machineKeyOf(vector));
      await button(view, 'Use key').click({ timeout: 500 });
    }).toPass();
    await expect(view.locator('.summary-line')).toContainText('decrypted');
    await button(view, 'Forget key').click();
    await expect(view.locator('.summary-line')).toContainText(' encrypted');
  }
});

test('the key form keeps each route’s path beside the user key', async ({ lens, site }) => {
  const vector = vectors('protected').find(
    ({ viewStateUserKey, urlPath }) => viewStateUserKey && urlPath,
  );
  const page = await lens.visit(site.serve('/routed/7', formWith(vector.viewState)));
  const view = await lens.fullView(page);
  await view.getByLabel(/Paste the application/).fill(machineKeyOf(vector));
  for (const [at, path] of [`~${vector.urlPath}`, '~/Other.aspx'].entries()) {
    await view.getByLabel(/Page’s path/).fill(path);
    await button(view, 'Use key').click();
    await expect(view.getByText(`(${at + 1} kept)`)).toBeVisible();
    await expect(view.getByText(/does not open this state/)).toBeVisible();
  }
  await view.getByLabel(/ViewStateUserKey/).fill(vector.viewStateUserKey);
  await button(view, 'Use key').click();
  await expect(view.locator('.summary-line')).toContainText('decrypted');
});
