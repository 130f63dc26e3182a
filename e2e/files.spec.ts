import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { fixturePath, vectors } from '../test/support/helpers.ts';
import { button, details, expect, selectedRow, test } from './support/fixtures.ts';

const sample = (name) => readFileSync(fixturePath(`inputs/${name}`), 'utf8');

test('the panel opens a file with no Web Forms page open, and keeps it when the next is no state', async ({
  lens,
  site,
}) => {
  const panel = await lens.panel(await lens.visitInspected(site.serve('/', '<p>Plain</p>')));
  await expect(panel.getByText('No view state on this page')).toBeVisible();
  await panel.getByLabel('Open…').setInputFiles(fixturePath('inputs/page-bzip2.html'));
  await expect(panel.locator('.summary-line')).toContainText('bzip2');

  await button(panel, 'Paste…').click();
  await panel
    .getByRole('textbox')
    .fill('<input type="hidden" name="javax.faces.ViewState" value="e1s1">');
  await button(panel, 'Decode').click();
  await expect(panel.getByRole('alert')).toContainText('JavaServer Faces');
  await expect(panel.getByRole('treegrid')).toContainText('Grüße');
  await button(panel, 'Back to the page').click();
  await expect(panel.getByText('No view state on this page')).toBeVisible();
});

test('the full view takes a paste and a drop, and shows a stored DataTable as rows', async ({
  lens,
}) => {
  const view = await lens.fullView();
  await view.getByText('Open or paste view state').click();
  await view.evaluate(
    (text) => navigator.clipboard.writeText(text),
    sample('value-url-encoded.txt'),
  );
  await view.keyboard.press('Control+v');
  await expect(view.getByText('Repaired: the value was URL-encoded')).toBeVisible();

  const dataTransfer = await view.evaluateHandle(
    (text) => {
      const data = new DataTransfer();
      data.items.add(new File([text], 'table.vs'));
      return data;
    },
    vectors('binary-objects').find(({ name }) => name === 'DataTable').base64.aspnet1,
  );
  await view.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(view.locator('.summary-line')).toContainText('ASP.NET 1.x');
  await view.getByRole('row', { name: /Binary/ }).click();
  await expect(
    details(view).getByRole('table').getByRole('row').nth(1).getByRole('cell'),
  ).toHaveText(['1', 'Bolt & nut 1', '1.25']);
  await view.getByRole('searchbox').fill('nut 3');
  await expect(selectedRow(view)).toContainText('Product');
});

test('on a saved page the popup says that it does not run there, and leads to the full view', async ({
  lens,
}) => {
  const path = fixturePath('inputs/page.html');
  const popup = await lens.popup(await lens.visit(pathToFileURL(path).href));
  await expect(popup.getByText(/saved page that is opened as file:/)).toBeVisible();
  const [view] = await Promise.all([
    lens.context.waitForEvent('page'),
    button(popup, 'Open the file in the full view').click(),
  ]);
  await view.getByLabel('Open…').first().setInputFiles(path);
  await expect(view.getByRole('treegrid')).toContainText('Grüße');
});
