// Makes the manual's pictures from the demo, in the real popup and the real DevTools panel.
import { openDevTools, panelFrame, undock } from '../../e2e/support/devtools.ts';
import {
  button,
  details,
  expect,
  postBack,
  showTab,
  testInNewBrowser as test,
  timelineRows,
} from '../../e2e/support/fixtures.ts';

const save = (view, name) => view.screenshot({ path: `docs/images/${name}.png` });

test('the manual’s pictures', async ({ lens, demo, folder }) => {
  const page = await lens.visit(demo);
  await postBack(page, () => page.click('#Main_More'));
  const popup = await lens.popup(page);
  await expect(popup.locator('.finding')).toBeVisible();
  await expect(popup.getByRole('treegrid')).toContainText('Page');
  await save(popup, 'popup');
  await popup.close();

  const devtools = await openDevTools(page);
  const panel = await panelFrame(devtools);
  await undock(devtools);
  await devtools.setViewportSize({ width: 1100, height: 470 });
  await postBack(page, () => page.click('#Main_Count'));
  await expect(timelineRows(panel).nth(2).locator('.received')).toBeVisible();
  await lens.drop(panel, folder);
  await expect(details(panel).getByText('Orders.aspx.cs:').first()).toBeVisible();
  await expect(button(panel, 'Copy edit')).toBeVisible();
  await save(devtools, 'panel');

  await timelineRows(panel).nth(1).click();
  await showTab(panel, 'Changes');
  await expect(details(panel)).toContainText('100 changes');
  await save(devtools, 'changes');

  await timelineRows(panel).last().click();
  await page.$eval('#__VIEWSTATE', (field) => (field.value = field.value.slice(0, 65_536)));
  await postBack(page, () => page.click('#Main_Count'));
  await expect(panel.getByRole('region', { name: 'Why it failed' })).toContainText('cut short');
  await expect(panel.getByRole('treegrid')).toContainText(/GridView.*removed/);
  await save(devtools, 'failure');
});
