// How postbacks end on a real server: redirects, frames, Back, other tabs, and what the badge and the popup then say.
import { readFileSync } from 'node:fs';
import {
  button,
  expect,
  labelsState,
  postBack,
  showTab,
  test,
  timelineRows,
} from './support/fixtures.ts';
import { until } from './support/devtools.ts';
import { formWith } from './support/site.ts';

const why = (view) => view.getByRole('region', { name: 'Why it failed' });
const click = (page, id) => postBack(page, () => page.click(`[id$=_${id}]`));

/** The tab's rows, as the background has them. */
async function rowsOf(lens, page) {
  const tabId = await lens.tabId(page);
  return () =>
    lens.inExtension(
      async (id) =>
        (await chrome.runtime.sendMessage({ request: 'readTab', args: [id] })).exchanges,
      tabId,
    );
}

test('behind customErrors a failure shows in the badge and the popup, until the tab moves on', async ({
  lens,
  webForms,
}) => {
  const page = await lens.visit(webForms('Live/Actions.aspx'));
  await page.$eval('#__VIEWSTATE', (field) => (field.value = field.value.slice(0, 101)));
  await click(page, 'Stay');
  await expect.poll(() => lens.badge(page)).toBe('ERR');
  const popup = await lens.popup(page);
  await expect(why(popup)).toContainText(/cut short.*redirected to Oops.aspx/);
  await popup.close();

  await page.goto(webForms('Actions.aspx'));
  await expect.poll(() => lens.badge(page)).toMatch(/^\d/);
  await click(page, 'Expire');
  await expect(why(await lens.popup(page))).toContainText(/sign-in had expired.*Login.aspx/);
});

test('an exception’s own message is shown, but neither stored nor exported, and the names last', async ({
  lens,
  webForms,
}) => {
  const page = await lens.visit(webForms('Actions.aspx'));
  const view = await lens.fullView(page);
  await expect(view.getByRole('treegrid')).toContainText('Label Greeting');
  await page.bringToFront();
  await page.fill('[id$=Name]', 'typed-name');
  await click(page, 'Throw');
  await expect.poll(() => lens.badge(page)).toBe('ERR');
  await view.bringToFront();
  await expect(why(view)).toContainText(
    'System.InvalidOperationException: “No customer is called typed-name”',
  );
  await expect(view.getByRole('treegrid')).toContainText('Label Greeting');

  const report = await lens.download(() => button(view, 'Export timeline').click());
  expect(report.json().timeline[1]).toMatchObject({
    error: 'other',
    diagnosis: { id: 'app-exception' },
  });
  expect(JSON.stringify(report.json().states[0].controls)).toContain('"id":"Greeting"');
  for (const kept of [await lens.storage(), readFileSync(report.path, 'utf8')]) {
    expect(kept).toContain('InvalidOperationException');
    expect(kept).not.toMatch(/typed-name|No customer/);
  }
  await page.goto(`${lens.origin}/icons/16.png`);
  await expect.poll(() => lens.badge(page)).toBe('');
});

test('a redirect is no failure and no growth, and an UpdatePanel’s endings are seen with DevTools', async ({
  lens,
  webForms,
}) => {
  const page = await lens.visitInspected(webForms('Actions.aspx'));
  const panel = await lens.panel(page);
  await click(page, 'Leave');
  await expect(timelineRows(panel)).toHaveText([
    /Load/,
    /→ Counter.aspx Postback \S*Leave 302 \S+ B\s+\d+ ms/,
    /Load.*Redirect/,
  ]);
  expect((await (await rowsOf(lens, page))())[1].redirect).toBe(webForms('Counter.aspx'));
  await showTab(panel, 'Changes');
  await expect(panel.getByText('Nothing to compare with')).toBeVisible();

  await page.goto(webForms('Actions.aspx'));
  page.on('dialog', (dialog) => dialog.dismiss());
  await page.fill('[id$=Name]', 'typed-name');
  await page.click('[id$=PanelThrow]');
  await expect(why(panel)).toContainText('No customer is called typed-name');
  expect(await lens.storage()).not.toContain('typed-name');
  await page.click('[id$=PanelWrite]');
  await expect(why(panel)).toContainText('Response.Write');
  await click(page, 'PanelLeave');
  await expect(timelineRows(panel).nth(3)).toHaveText(/Counter.aspx UpdatePanel(?!.*failed)/);
  await expect(why(panel)).toHaveCount(0);
});

test('without DevTools, an UpdatePanel’s redirect to the sign-in page is a failure', async ({
  lens,
  webForms,
}) => {
  const page = await lens.visit(webForms('Actions.aspx'));
  await click(page, 'PanelExpire');
  await expect(why(await lens.popup(page))).toContainText(/sign-in had expired.*Login.aspx/);
});

test('a frame’s postback is compared with that frame’s state', async ({ lens, webForms }) => {
  const page = await lens.visit(webForms('Portal.aspx'));
  const view = await lens.fullView(page);
  await expect(timelineRows(view)).toHaveCount(2);
  await page.bringToFront();
  await page.frameLocator('iframe').locator('[id$=Count]').click();
  await view.bringToFront();
  await showTab(view, 'Changes');
  await expect(view.getByRole('tabpanel')).toContainText('Text = "1"');
  await expect(view.getByRole('tabpanel')).not.toContainText('Ballast');
});

test('Back adds no postback, a reload keeps an upload’s size, and a new tab’s post is in both tabs', async ({
  lens,
  webForms,
}) => {
  const page = await lens.visit(webForms('Counter.aspx'));
  const rows = await rowsOf(lens, page);
  const kinds = async () =>
    (await rows()).map(({ kind, cause }) => `${kind} ${cause ?? ''}`.trim());
  for (let clicks = 0; clicks < 2; clicks++) await click(page, 'Count');
  await page.goBack();
  await expect(page.locator('[id$=Clicks]')).toHaveText('1');
  const count = 'postback ctl00$Main$Count';
  await expect.poll(kinds).toEqual(['load', count, count, 'load Back or Forward']);

  await page.evaluate(() => (document.forms[0].target = '_blank'));
  const [other] = await Promise.all([lens.context.waitForEvent('page'), page.click('[id$=Count]')]);
  await expect
    .poll(async () => (await rows())[4])
    .toMatchObject({ cause: 'ctl00$Main$Count', httpStatus: 200, isAnsweredElsewhere: true });
  await expect
    .poll(await rowsOf(lens, other))
    .toMatchObject([{ cause: 'ctl00$Main$Count', received: {} }]);

  await page.bringToFront();
  await page.goto(webForms('Upload.aspx'));
  await page.setInputFiles('[type=file]', {
    name: 'a.bin',
    mimeType: 'text/plain',
    buffer: Buffer.alloc(500_000),
  });
  await click(page, 'Send');
  await page.reload();
  await expect
    .poll(async () => (await rows()).map(({ bodyBytes }) => bodyBytes > 500_000))
    .toEqual([false, true, true]);
});

test('a superseded post is cancelled, a final 401 has its status, and a rewritten error needs proof', async ({
  lens,
  site,
}) => {
  const answers = [
    () => undefined,
    (response) => response.writeHead(401).end('No'),
    (response) => response.end('<p>Sorry</p>'),
    (response) => response.end('<p>Thanks</p>'),
  ];
  const url = site.serve('/Page.aspx', (request, response) => {
    response.setHeader('content-type', 'text/html');
    if (request.method === 'POST') answers.shift()(response);
    else response.end(formWith(labelsState('x'.repeat(100)), '<button id="a_Go">Go</button>'));
  });
  const page = await lens.visit(url);
  const rows = await rowsOf(lens, page);
  site.serve('/arrived', (_, response) =>
    until(() => answers.length === 3).then(() => response.end()),
  );
  await postBack(page, () =>
    page.evaluate(() => {
      void fetch('/arrived').then(() => document.forms[0].submit());
      document.forms[0].submit();
    }),
  );
  await expect.poll(rows).toMatchObject([{}, { isCancelled: true }, { httpStatus: 401 }]);

  await page.goto(url);
  await page.$eval('#__VIEWSTATE', (field) => (field.value = field.value.slice(0, 60)));
  await click(page, 'Go');
  await expect(why(await lens.popup(page))).toContainText(/cut short.*ResponseRewrite/);
  await page.goto(url);
  await click(page, 'Go');
  await expect
    .poll(async () => (await rows()).map(({ durationMs, error }) => [durationMs >= 0, error]))
    .toEqual([
      [true, undefined],
      [true, undefined],
    ]);
  expect(await lens.badge(page)).toBe('');
});
