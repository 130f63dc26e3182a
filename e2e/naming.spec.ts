import { randomBytes } from 'node:crypto';
import { encodePayload, Inspection, summarize } from '../dist/node/index.js';
import { control, gridView, pageState } from '../dist/node/demo/values.js';
import {
  openDevTools,
  panelFrame,
  pickElement,
  selectedElementId,
  showPanel,
} from './support/devtools.ts';
import {
  button,
  details,
  expect,
  postBack,
  selectedRow,
  showTab,
  test,
  timelineRows,
} from './support/fixtures.ts';
import { inspectPage, measureOnMono } from './support/mono-truth.js';

test('names agree with the server’s control tree, and savings with what it drops', async ({
  webForms,
}) => {
  const { wrong, coveredBytes, allBytes, savings } = await measureOnMono(webForms);
  expect(wrong).toEqual([]);
  expect(coveredBytes / allBytes).toBeGreaterThanOrEqual(0.9);
  expect(savings.map(({ predicted }) => predicted)).toEqual(savings.map(({ dropped }) => dropped));
});

test('a sample of long grids’ rows gives the answer that all rows give', async ({ webForms }) => {
  const answerOf = (inspection) => {
    const { heaviest, findings } = summarize(inspection);
    return {
      heaviest: heaviest.map(({ kind, name, bytes, isLikely }) => [kind, name, bytes, isLikely]),
      advice: findings.filter(({ risk }) => risk),
    };
  };
  const risks = [];
  for (const query of ['', 'bare=1', 'edit=1', 'button=1', 'box=1']) {
    const { inspection } = await inspectPage(webForms(`Long.aspx?${query}`));
    const { found, state } = inspection;
    const answer = answerOf(inspection);
    const { names } = inspection.forAnswer;
    expect(names.columns.uniqueIds.filter(Boolean).length).toBeLessThan(300);
    expect(answer).toEqual(answerOf(new Inspection(found, state, inspection.names)));
    risks.push(answer.advice.map(({ risk }) => risk).join());
  }
  expect(risks).toEqual([
    'rebind,rebind,rebind',
    'rebind,rebind,rebind',
    'risky,rebind,rebind',
    'rebind,risky,rebind',
    'rebind,rebind,risky',
  ]);
});

test('a trace in the page gives every name and type', async ({ webForms }) => {
  const { truth } = await inspectPage(webForms('Orders.aspx?tree=1'));
  const {
    names,
    state: { controls },
  } = (await inspectPage(webForms('Orders.aspx?trace=1'))).inspection;
  const all = Array.from({ length: controls.count - 1 }, (_, at) => at + 1);
  expect(all.map((control) => names.kind(control))).toEqual(
    all.map((control) => truth.get(controls.path(control)).types[0]),
  );
  expect(names.uniqueId(controls.find('0/1/1/15'))).toBe('ctl00$Main$Legal');
});

test('the popup names the grid and says what to change', async ({ lens, demo }) => {
  const popup = await lens.popup(await lens.visit(demo));
  await expect(popup.locator('.heaviest li').first()).toContainText('GridView Orders 500 rows');
  await expect(popup.locator('.finding')).toContainText(
    /filled on every request.*Add EnableViewState="false".*123 kB lighter/,
  );
  const { controls } = (await lens.download(() => button(popup, 'Export').click())).json()
    .states[0];
  expect(JSON.stringify(controls)).toContain(
    '"kind":"GridView","id":"Orders","items":500,"uniqueId":"ctl00$Main$Orders","elementId":"Main_Orders"',
  );
});

test('the popup warns of a risky change, and names suspects on an encrypted page', async ({
  lens,
  site,
}) => {
  const rows = Array.from({ length: 90 }, (_, row) => [`Order number ${row} of the month`]);
  const table = `<table id="gvOrders">${rows.map(([text], row) => `<tr><td>${text}</td><td><a href="javascript:__doPostBack('gvOrders','Delete$${row}')">Delete</a></td></tr>`).join('')}</table>`;
  const pageWith = (bytes) =>
    `<form method="post"><input type="hidden" name="__VIEWSTATE" value="${bytes.toString('base64')}">${table}</form>`;
  const payload = encodePayload(pageState(control(null, [gridView(rows)])));
  const page = await lens.visit(
    site.serve('/', pageWith(Buffer.concat([payload, Buffer.alloc(20, 7)]))),
  );
  const popup = await lens.popup(page);
  await expect(popup.locator('.finding')).toContainText(
    /GridView gvOrders .*Keep its view state on/,
  );
  await expect(popup.locator('.finding .risk')).toHaveText('Risky to turn off.');
  await popup.screenshot({ path: test.info().outputPath('risky.png') });
  await popup.close();

  await page.goto(site.serve('/encrypted', pageWith(randomBytes(6400))));
  await expect.poll(() => lens.badge(page)).toBe('8.5k');
  const second = await lens.popup(page);
  await expect(second.locator('.finding')).toContainText(
    'suspect, from the page alone: grid gvOrders (90 rows)',
  );
  await second.screenshot({ path: test.info().outputPath('suspects.png') });
});

test('controls and elements lead to each other, and nothing is left in the page', async ({
  lens,
  webForms,
}) => {
  const page = await lens.visit(webForms('Orders.aspx'));
  const markup = await page.content();
  const panel = await panelFrame(await openDevTools(page));
  const outlined = () =>
    page.evaluate(() => document.getAnimations().map(({ effect }) => effect.target.id));
  const grid = panel.getByRole('row', { name: /GridView Orders/ });
  await grid.hover();
  await expect.poll(outlined).toEqual(['ctl00_Main_Orders']);
  await grid.click();
  await expect(details(panel)).toContainText('Its rows are this table’s.');
  await button(panel, 'Reveal in Elements').click();
  await expect.poll(() => selectedElementId(panel.page())).toBe('ctl00_Main_Orders');
  await expect.poll(outlined).toEqual([]);

  await pickElement(panel.page(), page.locator('[id$=Dynamic2]'));
  await expect.poll(() => selectedElementId(panel.page())).toBe('ctl00_Main_Dynamic2');
  await showPanel(panel.page(), 'ViewState');
  await expect(selectedRow(await panelFrame(panel.page()))).toContainText('Label Dynamic2');
  expect(await page.content()).toBe(markup);
});

test('the treemap shares the table’s selection and zooms', async ({ lens, webForms }) => {
  const view = await lens.fullView(await lens.visit(webForms('Orders.aspx')));
  await showTab(view, 'Findings');
  await button(view, 'Show control').first().click();
  await expect(selectedRow(view)).toContainText('GridView Orders');
  await button(view, 'Treemap').click();
  await expect(view.locator('.tile.selected')).toContainText('GridView Orders');
  await button(view, 'Zoom in').click();
  await expect(view.locator('.tile[title*=News]')).toHaveCount(0);
  await view.locator('.tile[title^="GridViewRow [7]"]').click({ position: { x: 3, y: 3 } });
  await expect(selectedRow(view)).toContainText('GridViewRow [7]');
  await button(view, 'Zoom out').click();
  await expect(view.locator('.tile[title*="Repeater News"]')).toBeVisible();
  await view.locator('.tile[title^="Repeater News"]').dblclick({ position: { x: 1, y: 1 } });
  await expect(view.locator('.treemap .summary-line')).toContainText('Repeater News');
});

test('an earlier state keeps its names, and steady growth is found', async ({
  lens,
  webForms,
  demo,
}) => {
  const page = await lens.visitInspected(webForms('Orders.aspx'));
  await postBack(page, () => page.getByRole('link', { name: '2' }).click());
  const panel = await lens.panel(page);
  await timelineRows(panel).first().click();
  await panel.getByRole('searchbox').fill('Customer 101');
  await expect(panel.getByRole('row', { name: /GridView Orders/ })).toBeVisible();
  await expect(panel.locator('.side')).toHaveCount(0);

  await page.goto(demo);
  for (let clicks = 0; clicks < 3; clicks++) await postBack(page, () => page.click('#Main_More'));
  await showTab(panel, 'Findings');
  await expect(panel.getByText('grew with each of the last 3 postbacks')).toBeVisible();
});
