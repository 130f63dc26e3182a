import { vectors } from '../test/support/helpers.ts';
import {
  button,
  copied,
  details,
  expect,
  labelsState,
  postBack,
  selectedRow,
  test,
  timelineRows,
  treeRows,
} from './support/fixtures.ts';
import { formWith } from './support/site.ts';

// The panel as a tool to work in: its table, menus and panes, and that nothing moves by itself.

const requests = (view) => view.getByRole('grid', { name: 'Requests' });
const header = (view, name) => requests(view).getByRole('columnheader', { name });
const causes = (view) => timelineRows(view).locator('[role=gridcell]:nth-child(3)');
const choose = (view, name) => view.getByRole('menuitem', { name }).click();
const widthOf = async (locator) => Math.round((await locator.boundingBox()).width);

const startTimer = (page) => page.evaluate(() => window.__doPostBack('ctl00$Main$Clock', ''));

/** Waits until the view has shown the states of two more ticks. */
async function ticks(view) {
  const count = () => requests(view).getAttribute('aria-rowcount').then(Number);
  const start = await count();
  await expect.poll(count).toBeGreaterThan(start + 2);
}

/** Clicks a row and presses keys just when the view has turned to the next state, and still shows the last one's rows. */
function actBetweenStates(tree, { clickedText, keys }) {
  const { postMessage } = Worker.prototype;
  const act = () => {
    [...tree.querySelectorAll('.row')].find((row) => row.textContent.includes(clickedText)).click();
    for (const key of keys) tree.dispatchEvent(new KeyboardEvent('keydown', { key }));
  };
  let nextId;
  Worker.prototype.postMessage = function (message) {
    postMessage.call(this, message);
    if (message.method === 'open') nextId ??= message.args[0].ref.id;
    if (message.method !== 'outline' || message.args[0] !== nextId) return;
    Worker.prototype.postMessage = postMessage;
    queueMicrotask(act);
  };
}

async function drag(view, handle, x, y) {
  const box = await handle.boundingBox();
  const [left, top] = [box.x + box.width / 2, box.y + box.height / 2];
  await view.mouse.move(left, top);
  await view.mouse.down();
  await view.mouse.move(left + x, top + y, { steps: 2 });
  await view.mouse.up();
}

test('the timeline sorts, filters, searches, compares, copies and clears', async ({
  lens,
  site,
  demo,
}) => {
  const page = await lens.visitInspected(demo);
  for (const id of ['Count', 'More', 'Count'])
    await postBack(page, () => page.click(`#Main_${id}`));
  const panel = await lens.panel(page);
  await expect(selectedRow(panel)).toContainText('GridView Orders');
  const served = await page.inputValue('#__VIEWSTATE');
  await page.$eval('#__VIEWSTATE', (field) => (field.value = field.value.slice(0, 4000)));
  await postBack(page, () => page.selectOption('#Main_Region', 'South'));
  await expect(causes(panel)).toHaveText(['', /Count/, /More/, /Count/, /Region/]);

  await header(panel, 'Growth').getByRole('button').click();
  await expect(causes(panel).first()).toContainText('More');
  for (let clicks = 0; clicks < 2; clicks++)
    await header(panel, 'Growth').getByRole('button').click();
  await panel.getByLabel('Filter').fill('postback -count');
  await expect(causes(panel)).toHaveText([/More/, /Region/]);
  await panel.getByLabel('Failed only').check();
  await expect(timelineRows(panel)).toHaveText([/Region 500 failed/]);
  await panel.getByLabel('Failed only').uncheck();
  await panel.getByLabel('Filter').clear();

  await button(panel, 'Search').click();
  await panel.getByLabel('Search all states').fill('so-1000555');
  await expect(panel.locator('.timeline-search')).toContainText(
    /First appeared in .*Main\$More.*"SO-1000555"\. In 2 of 5 requests/,
  );
  await panel.getByLabel('Search all states').press('Enter');
  await expect(selectedRow(panel)).toContainText('SO-1000555');
  await button(panel, 'Search').click();
  await panel.getByLabel('Search keys and values').clear();

  await timelineRows(panel).nth(3).click();
  await timelineRows(panel).first().click({ button: 'right' });
  await choose(panel, 'Compare with…');
  await expect(treeRows(panel)).toHaveText([
    /GridView Orders 100 changes\s*\+24\.\d kB/,
    /Page 2 changes/,
    /Clicks: 0 → 2/,
    /RowCount: 500 → 600/,
    /Label Clicks Text: "Clicks: 0" → "Clicks: 2"/,
  ]);
  await panel.getByLabel('Search keys and values').fill('SO-1000555');
  await expect(selectedRow(panel)).toContainText('added GridViewRow [555]');

  await timelineRows(panel).nth(2).click({ button: 'right' });
  const { timeline } = (await lens.download(() => choose(panel, 'Export this request'))).json();
  expect(timeline).toMatchObject([{ cause: 'ctl00$Main$More' }]);
  await requests(panel).press('Shift+F10');
  for (const key of ['ArrowDown', 'ArrowDown']) await panel.page().keyboard.press(key);
  expect(await copied(lens, site, () => panel.page().keyboard.press('Enter'))).toBe(served);

  await page.bringToFront();
  await requests(panel).press('Control+l');
  await expect(timelineRows(panel)).toHaveCount(0);
});

test('sizes add up, a row has a menu, and panes and columns keep what they were dragged to', async ({
  lens,
  site,
  demo,
}) => {
  const page = await lens.visit(demo);
  const view = await lens.fullView(page);
  await expect(view.locator('.summary-line strong')).toHaveText('123 kB');
  await expect(view.locator('.total')).toHaveText(
    /^Page 123 kB \+ control state 41 B \+ the rest \d\d B = 123 kB$/,
  );
  await expect(selectedRow(view)).toHaveText(/^GridView Orders 500 rows\s*\d+ B123 kB$/);
  await expect(details(view)).toContainText(/Payload\s*92,\d{3} bytes/);

  const label = treeRows(view).filter({ hasText: 'Label Clicks' });
  for (const [item, text] of [
    ['Copy ID', 'Clicks'],
    ['Copy value', 'Clicks: 0'],
  ]) {
    await view.bringToFront();
    await label.click({ button: 'right' });
    expect(await copied(lens, site, () => choose(view, item))).toBe(text);
  }

  await view.bringToFront();
  await view.getByTitle('Show Text in the State view').click();
  await expect(selectedRow(view)).toContainText('String "Clicks: 0"');

  const sizes = () => Promise.all([view.getByRole('treegrid'), header(view, 'Name')].map(widthOf));
  const [tree, column] = await sizes();
  await drag(view, view.getByRole('separator', { name: 'the tree' }), -100, 0);
  await view.getByRole('separator', { name: 'the tree' }).press('ArrowLeft');
  await drag(view, header(view, 'Name').locator('.grip'), 60, 0);
  await view.reload();
  const [newTree, newColumn] = await sizes();
  expect(newTree).toBe(tree - 120);
  expect(newColumn - column).toBeGreaterThan(50);
});

test('a Timer’s ticks move nothing: not the selection, the focus, the open rows, the scrolling or typed text', async ({
  lens,
  webForms,
}) => {
  const page = await lens.visitInspected(webForms('Ticking.aspx'));
  const panel = await lens.panel(page);
  const tree = panel.getByRole('treegrid');
  await expect(selectedRow(panel)).toContainText('GridView Orders');
  // The first tick adds controls before the grid, which changes the number of each row.
  await tree.evaluate(actBetweenStates, { clickedText: 'Orders', keys: ['*', 'ArrowDown'] });
  await startTimer(page);
  await expect(selectedRow(panel)).toContainText('Table');
  for (let steps = 0; steps < 2; steps++) await tree.press('ArrowDown');
  await expect(details(panel)).toContainText('DataControlFieldCell');
  await tree.evaluate((element) => (element.scrollTop = 900));
  await requests(panel).evaluate((element) => (element.scrollTop = 0));
  const look = () =>
    tree.evaluate((element) => [
      element === document.activeElement,
      element.scrollTop,
      element.ariaRowCount,
      document.querySelector('.detail h2').textContent,
    ]);
  const before = await look();
  await ticks(panel);
  expect(await look()).toEqual(before);
  expect(before.slice(0, 2)).toEqual([true, 900]);
  await panel.getByRole('searchbox').fill('Tick ');
  const shown = await selectedRow(panel).filter({ hasText: 'Label Ticks' }).textContent();
  await expect(selectedRow(panel).filter({ hasText: 'Label Ticks' })).not.toHaveText(shown);

  await page.goto(webForms('Ticking.aspx?encrypted=1'));
  const key = panel.getByLabel(/Paste the application/);
  await key.fill('<machineKey half');
  await startTimer(page);
  await ticks(panel);
  await expect(key).toHaveValue('<machineKey half');
  await expect(key).toBeFocused();
});

test('an empty panel, an encrypted state and a nameless control each offer the next step', async ({
  lens,
  site,
}) => {
  const page = await lens.visit(site.serve('/', '<p>Not yet</p>'));
  const view = await lens.fullView(page);
  await expect(view.getByText('No view state on this page')).toBeVisible();
  site.serve('/', formWith(labelsState('Nowhere in the page')));
  await button(view, 'Reload page').click();
  await expect(view.getByRole('region', { name: 'To name it' })).toContainText('Trace="true"');
  await page.goto(site.serve('/Locked.aspx', formWith(vectors('protected')[0].viewState)));
  await expect(view.locator('button.primary:visible')).toHaveText(['Open the project…']);
});
