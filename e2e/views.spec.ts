import { decodeState, encodeBase64, encodePayload } from '../dist/node/index.js';
import { control, pageState, webControl } from '../dist/node/demo/values.js';
import { corpus, corpusBytes, hasCorpus, NO_CORPUS } from '../test/support/corpus.js';
import { vectors } from '../test/support/helpers.ts';
import {
  button,
  details,
  expect,
  labelsState,
  selectedRow,
  showTab,
  stateChars,
  test,
  treeRows,
} from './support/fixtures.ts';
import { formWith } from './support/site.ts';

test('the popup shows the demo’s heaviest control and exports the report', async ({
  lens,
  demo,
}) => {
  const page = await lens.visit(demo);
  const chars = await stateChars(page);
  const popup = await lens.popup(page);
  await expect(popup.locator('.summary-line')).toContainText(
    /of the page · ASP.NET 2.0–4.8, signed/,
  );
  await expect(popup.locator('.heaviest li').first()).toContainText(/9\d%|100%/);
  await expect(treeRows(popup).filter({ hasText: 'Label Clicks' })).toContainText(
    'Text = "Clicks: 0"',
  );
  await button(popup, 'Show raw values').click();
  await expect(treeRows(popup).first()).toContainText('Pair');
  const file = await lens.download(() => button(popup, 'Export').click());
  expect(file.name).toBe('viewstate-Orders.json');
  expect(file.json()).toMatchObject({
    format: 'viewstate-lens',
    version: 1,
    states: [{ field: '__VIEWSTATE', status: 'decoded', chars, signatureBytes: 32 }],
  });

  await button(popup, 'Open full view')
    .click({ noWaitAfter: true })
    .catch(() => expect(popup.isClosed()).toBe(true));
  await expect
    .poll(() => lens.context.pages().some((other) => other.url().includes('/viewer/')))
    .toBe(true);
});

test('a panel opened late shows the state, works by keyboard, and follows a postback', async ({
  lens,
  demo,
}) => {
  const page = await lens.visit(demo);
  const panel = await lens.panel(page);
  const controls = panel.getByRole('treegrid', { name: 'Controls' });
  await expect(selectedRow(panel)).toContainText('GridView Orders');
  await expect(details(panel).locator('.finding').first()).toContainText(
    /^GridView Orders · 123 kB, 100% · 500 rows.*EnableViewState="false"/,
  );
  await controls.press('Home');
  await expect(details(panel)).toContainText('Clicks = 0');
  await controls.press('ArrowLeft');
  await expect(selectedRow(panel)).toHaveAttribute('aria-expanded', 'false');
  await controls.press('ArrowRight');
  await controls.press('ArrowRight');
  await expect(selectedRow(panel)).toHaveAttribute('aria-level', '2');

  await controls.press('Home');
  await page.click('#Main_Count');
  await expect(details(panel)).toContainText('Clicks = 1');
  await page.selectOption('#Main_Region', 'South');
  await expect(page.locator('#Main_Orders')).toContainText('SO-3000001');

  await showTab(panel, 'State');
  await panel.getByRole('searchbox').fill('so-3000499');
  await expect(selectedRow(panel)).toContainText('"SO-3000499"');
  await expect(panel.getByRole('search')).toContainText('1 of 1');
  await expect(details(panel).getByRole('group', { name: 'Bytes in hex' })).toContainText(
    '05 0a 53 4f 2d 33',
  );
  await button(details(panel), 'Copy').click();
  await expect(button(details(panel), 'Copied')).toBeVisible();
  await panel.getByRole('searchbox').clear();
  await panel.getByRole('searchbox').press('Control+v');
  await expect(panel.getByRole('searchbox')).toHaveValue('SO-3000499');

  await button(panel, 'Expand all').click();
  await expect
    .poll(async () => Number(await panel.getByRole('treegrid').getAttribute('aria-rowcount')))
    .toBeGreaterThan(30_000);
  expect(await panel.getByRole('treegrid').getByRole('row').count()).toBeLessThan(100);
});

test('markup in a state’s strings is shown as text', async ({ lens, site }) => {
  const markup = '<img src=x onerror="document.title=1"><b id=injected>bold</b>';
  const page = await lens.visitInspected(site.serve('/', formWith(labelsState(markup))));
  const popup = await lens.popup(page);
  await expect(popup.locator('.heaviest')).toContainText('<img src=x');
  await expect(popup.locator('img, #injected')).toHaveCount(0);
  await popup.close();
  const panel = await lens.panel(page);
  await panel.getByRole('searchbox').fill('injected');
  await expect(details(panel)).toContainText(markup);
  await showTab(panel, 'State');
  await expect(details(panel).locator('pre')).toHaveText(markup);
  await expect(panel.locator('img, #injected')).toHaveCount(0);
});

test('damaged state shows what could be read and where it breaks', async ({ lens, site }) => {
  const cut = labelsState('still readable', 'x'.repeat(100)).slice(0, 120);
  const panel = await lens.panel(await lens.visitInspected(site.serve('/', formWith(cut))));
  await expect(panel.getByText(/damaged at byte 90/)).toBeVisible();
  await expect(panel.getByRole('treegrid')).toContainText('still readable');
});

const firstIn = (folder) =>
  Object.keys(corpus).find((file) => file.startsWith(folder) && file.endsWith('.html'));

for (const [kind, file, shown] of [
  ['a 2 MB state', 'binary/alleghenycounty-us.html', /2\.\d MB/],
  ['a compressed state', 'compressed/legistar-maricopa.html', /deflate/],
  ['an encrypted state', firstIn('encrypted/'), /encrypted/],
]) {
  test(`a real page with ${kind}`, async ({ lens, site }) => {
    test.skip(!hasCorpus, NO_CORPUS);
    const { field, chars, status, payloadBytes } = corpus[file];
    const page = await lens.visitInspected(site.serve('/Default.aspx', corpusBytes(file)));
    await expect.poll(() => lens.badge(page)).toMatch(/^[\d.]+[kM]?$/);
    const popup = await lens.popup(page);
    await expect(popup.locator('.summary-line')).toContainText(shown);
    await popup.close();

    const panel = await lens.panel(page);
    await expect(
      status === 'decoded' ? selectedRow(panel) : panel.getByText(/The state is encrypted/),
    ).toBeVisible();
    const [state] = (await lens.download(() => button(panel, 'Export').click())).json().states;
    expect([state.field, state.chars, state.status, state.payloadBytes]).toEqual([
      field,
      chars,
      status,
      payloadBytes,
    ]);
  });
}

test('stored objects past the first decode’s share arrive, also for search', async ({
  lens,
  site,
}) => {
  const { base64 } = vectors('binary-objects').find(({ name }) => name === 'DataTable');
  const table = decodeState(base64.aspnet2).tree.cursor().children[0];
  const state = pageState(control(null, Array(200).fill(webControl({ Table: table }))));
  const view = await lens.fullView(
    await lens.visit(site.serve('/', formWith(encodeBase64(encodePayload(state))))),
  );
  await showTab(view, 'State');
  await view.getByRole('searchbox').fill('nut 3');
  await expect(view.getByRole('search')).toContainText('1 of 200');
});

test('a page’s address cannot shape the export’s file name', async ({ lens, site }) => {
  const view = await lens.fullView(
    await lens.visit(site.serve('/..%2F..%5Cevil%E2%80%AE.exe', formWith(labelsState('a')))),
  );
  await expect(selectedRow(view)).toBeVisible();
  expect((await lens.download(() => button(view, 'Export').click())).name).toMatch(
    /^viewstate-[A-Za-z0-9-]+\.json$/,
  );
});
