// Makes the manual's pictures from the demo, in the real popup and the real DevTools panel.
import { openDevTools, panelFrame, undock } from '../../e2e/support/devtools.ts';
import {
  details,
  expect,
  postBack,
  showTab,
  testInNewBrowser as test,
  timelineRows,
} from '../../e2e/support/fixtures.ts';

const save = (view, name) => view.screenshot({ path: `docs/images/${name}.png` });

test('the manual’s pictures', async ({ lens, demo }) => {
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
  await devtools.setViewportSize({ width: 1200, height: 340 });
  await postBack(page, () => page.click('#Main_Count'));
  await expect(timelineRows(panel).nth(2)).toContainText('received');
  await expect(details(panel)).toContainText('Clicks = 1');
  await panel.getByRole('row', { name: /^GridView/ }).click();
  await expect(details(panel)).toContainText('Evidence');
  await save(devtools, 'panel');

  await showTab(panel, 'Changes');
  await panel.getByRole('option', { name: /Label/ }).click();
  await expect(details(panel)).toContainText('Clicks: 1');
  await save(devtools, 'changes');

  await page.$eval('#__VIEWSTATE', (field) => (field.value = field.value.slice(0, 65_536)));
  await postBack(page, () => page.click('#Main_Count'));
  await expect(panel.getByRole('region', { name: 'Why it failed' })).toContainText('cut short');
  await expect(panel.getByRole('option', { name: /removed/ }).first()).toBeVisible();
  await save(devtools, 'failure');
});
