import { expect, labelsState, test } from './support/fixtures.ts';
import { formWith, hidden } from './support/site.ts';

const small = labelsState('small');
const medium = labelsState('m'.repeat(15_000));
const large = labelsState('l'.repeat(150_000));

test('the badge follows navigation, Back and tab switches', async ({ lens, site }) => {
  const page = await lens.visit(site.serve('/small', formWith(small)));
  await expect.poll(() => lens.badge(page)).toBe(String(small.length));
  expect(await lens.badgeColor(page)).toBe('green');

  const other = await lens.visit(site.serve('/large', formWith(large)));
  await expect.poll(() => lens.badge(other)).toBe('200k');
  expect(await lens.badgeColor(other)).toBe('red');
  expect(await lens.badge(page)).toBe(String(small.length));

  await page.goto(site.serve('/plain', `<form>${hidden('csrf', 'a'.repeat(64))}</form>`));
  await expect.poll(() => lens.badge(page)).toBe('');
  await expect((await lens.popup(page)).getByText('No view state on this page')).toBeVisible();
  await page.evaluate(() => history.back());
  await expect.poll(() => lens.badge(page)).toBe(String(small.length));
});

test('state is found in every form and frame, and changes are followed', async ({ lens, site }) => {
  site.serve('/frame', formWith(medium));
  const page = await lens.visit(
    site.serve('/', `${formWith(medium)}${formWith(medium)}<iframe src="/frame"></iframe>`),
  );
  await expect.poll(() => lens.badge(page)).toBe('60k');
  expect(await lens.badgeColor(page)).toBe('amber');

  await page.evaluate(() => document.querySelector('iframe').remove());
  await expect.poll(() => lens.badge(page)).toBe('40k');
  await page.evaluate((state) => (document.forms[0].__VIEWSTATE.value = state), large);
  await expect.poll(() => lens.badge(page)).toBe('220k');
  await page.evaluate(
    (markup) => (document.forms[0].innerHTML = markup),
    `<span>${hidden('__VIEWSTATE', small)}</span>`,
  );
  await expect.poll(() => lens.badge(page)).toBe('20k');
});

test('a form that a script adds to a page without state is found when the popup opens', async ({
  lens,
  site,
}) => {
  const page = await lens.visit(site.serve('/', '<p>Nothing yet</p>'));
  await page.evaluate((markup) => (document.body.innerHTML = markup), formWith(medium));
  await expect((await lens.popup(page)).locator('.summary-line')).toContainText('20.1 kB');
});

test('a restart of the service worker loses nothing', async ({ lens, site }) => {
  const page = await lens.visit(site.serve('/', formWith(medium)));
  await expect.poll(() => lens.badge(page)).toBe('20k');
  await lens.stopServiceWorker();
  const popup = await lens.popup(page);
  await expect(popup.locator('.summary-line')).toContainText('20.1 kB');
  await popup.close();
  await lens.stopServiceWorker();
  await page.evaluate((state) => (document.forms[0].__VIEWSTATE.value = state), large);
  await expect.poll(() => lens.badge(page)).toBe('200k');
});

test('the options page sets the thresholds', async ({ lens, site }) => {
  const page = await lens.visit(site.serve('/', formWith(medium)));
  const options = await lens.visit(`${lens.origin}/src/options/index.html`);
  await options.getByLabel('Red from').fill('5');
  await expect(options.getByRole('status')).toContainText('Red cannot start below amber');
  await options.getByLabel('Red from').fill('15000');
  await expect.poll(() => lens.badgeColor(page)).toBe('red');
  await options.reload();
  await expect(options.getByLabel('Red from')).toHaveValue('15000');
});

test('a chunk that an UpdatePanel leaves in the form is not joined', async ({ lens, site }) => {
  const [long, short] = [labelsState('x'.repeat(300)), labelsState('shrunk')];
  const chunks = hidden('__VIEWSTATEFIELDCOUNT', 2) + hidden('__VIEWSTATE1', long.slice(200));
  const page = await lens.visit(site.serve('/Split.aspx', formWith(long.slice(0, 200), chunks)));
  await expect.poll(() => lens.badge(page)).toBe(String(long.length));
  await page.evaluate((text) => {
    window.__VIEWSTATE.value = text;
    window.__VIEWSTATEFIELDCOUNT.remove();
  }, short);
  await expect.poll(() => lens.badge(page)).toBe(String(short.length));
  await expect((await lens.popup(page)).getByRole('treegrid')).toContainText('shrunk');
});
