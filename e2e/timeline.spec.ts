import { readFileSync } from 'node:fs';
import { corpusBytes, hasCorpus, NO_CORPUS } from '../test/support/corpus.js';
import { until } from './support/devtools.ts';
import {
  button,
  expect,
  labelsState,
  postBack,
  selectedRow,
  showTab,
  stateChars,
  test,
  testInNewBrowser,
  timelineRows,
} from './support/fixtures.ts';
import { formWith, hidden } from './support/site.ts';

const changes = (view) => view.getByRole('treegrid', { name: 'Changes' }).locator('.rows > .row');

async function expectLastRow(view, count, text, sizes) {
  const row = timelineRows(view).last();
  await expect(row).toHaveAttribute('aria-rowindex', String(count + 1));
  await expect(row).toContainText(text);
  for (const [side, chars] of Object.entries(sizes))
    await expect(row.locator(`.${side}`)).toHaveAttribute(
      'title',
      `${chars.toLocaleString('en-US')} characters`,
    );
}

test('each kind of postback appears once, with its cause and sizes', async ({ lens, webForms }) => {
  const page = await lens.visitInspected(webForms('Orders.aspx'));
  const panel = await lens.panel(page);
  await panel.getByLabel('Preserve log').check();
  let count = 1;
  await expectLastRow(panel, count, /Orders.aspx Load.* 200/, { received: await stateChars(page) });
  const posts = async (text, act) => {
    const sent = await stateChars(page);
    await act();
    await expectLastRow(panel, ++count, text, { sent, received: await stateChars(page) });
  };
  const goes = async (name) => {
    await page.goto(webForms(name));
    await expectLastRow(panel, ++count, `${name} Load`, { received: await stateChars(page) });
  };

  // Mono marks a list's first item as selected on the first postback.
  await posts('Postback', () => postBack(page, () => page.click('[id$=Count]')));
  await posts(/Orders.aspx Postback \S*Main\$Count 200/, () =>
    postBack(page, () => page.click('[id$=Count]')),
  );
  await showTab(panel, 'Changes');
  await expect(changes(panel)).toHaveText([/Label Clicks Text: "Clicks: 1" → "Clicks: 2"/]);
  await posts(/Postback.*Main\$Customer/, () =>
    postBack(page, () => page.selectOption('select', '3')),
  );
  await showTab(panel, 'Fields');
  await expect(panel.getByRole('tabpanel')).toContainText(
    /ctl00\$Main\$Customer "3" 1 B.*9\d% of the body/,
  );
  await posts(/Postback.*Main\$Orders Page\$2/, () =>
    postBack(page, () => page.getByRole('link', { name: '2' }).click()),
  );
  await posts(/Review.aspx Cross-page \S*Main\$Review 200/, () =>
    postBack(page, () => page.click('[id$=Review]')),
  );

  await goes('Upload.aspx');
  await page.setInputFiles('[type=file]', {
    name: 'a.bin',
    mimeType: 'text/plain',
    buffer: Buffer.alloc(500_000, 1),
  });
  await posts(/Upload.aspx Postback \S*Main\$Send/, () =>
    postBack(page, () => page.click('[id$=Send]')),
  );
  await expect(page.getByText('Got 500000 bytes')).toBeVisible();
  await expect(panel.getByRole('tabpanel')).toContainText('<1% of the body');

  await goes('Ajax.aspx');
  for (const lines of [1, 2]) {
    await posts(/Ajax.aspx UpdatePanel \S*Main\$Add 200/, async () => {
      await page.click('[id$=Add]');
      await expect(page.locator('[id$=Log]')).toHaveText('One more line. '.repeat(lines));
    });
  }
  await page.getByText('Ping').click();
  await expect(page.locator('#answer')).toHaveText('pong');
  await expectLastRow(panel, ++count, /Ajax.aspx Callback.* 200/, {});

  await panel.getByRole('grid', { name: 'Requests' }).press('Home');
  await showTab(panel, 'State');
  await panel.getByRole('searchbox').fill('Clicks:');
  await expect(selectedRow(panel)).toContainText('Clicks: 0');
  await button(panel, 'Clear').click();
  await expect(timelineRows(panel)).toHaveCount(0);
});

test('frames, persisters and encrypted state are followed, and a new page clears the log', async ({
  lens,
  webForms,
}) => {
  const page = await lens.visitInspected(webForms('Framed.aspx'));
  const panel = await lens.panel(page);
  await page.frameLocator('iframe').locator('[id$=Count]').click();
  await expectLastRow(panel, 2, /Counter.aspx \(frame\) Postback.* 200 \S+ k?B \S+ k?B/, {});
  for (const [name, format] of [
    ['Gzip.aspx', 'Mono, gzip'],
    ['ServerSide.aspx', 'kept on the server'],
    ['Encrypted.aspx', 'encrypted'],
  ]) {
    await page.goto(webForms(name));
    await postBack(page, () => page.click('[id$=Count]'));
    await expectLastRow(panel, 2, new RegExp(`${name} Postback.* 200 \\S+ k?B \\S+ k?B`), {});
    await expect(panel.locator('.summary-line')).toContainText(format);
  }
  await expect((await lens.popup(page)).getByText('since the last postback')).toBeVisible();
});

test('changes reach into stored objects, and an exported timeline opens again', async ({
  lens,
  webForms,
}) => {
  const page = await lens.visitInspected(webForms('Basket.aspx'));
  await postBack(page, () => page.click('[id$=Add]'));
  const panel = await lens.panel(page);
  const expectChanges = async (view) => {
    await expect(timelineRows(view)).toHaveCount(2);
    await showTab(view, 'Changes');
    await expect(changes(view).first()).toContainText('Page 2 changes');
    await expect(changes(view).filter({ hasText: 'added' })).toContainText(
      'Basket.Items[1]: "Rug"',
    );
    await expect(changes(view).filter({ hasText: 'City' })).toContainText(
      'Orders.Rows[2].City: "Turku" → "Lund"',
    );
  };
  await expectChanges(panel);
  const file = await lens.download(() => button(panel, 'Export timeline').click());
  expect(file.json().timeline).toMatchObject([
    { kind: 'load', received: 0 },
    { kind: 'postback', sent: 0, received: 1 },
  ]);
  const view = await lens.fullView();
  await view.getByLabel('Open…').setInputFiles(file.path);
  await expectChanges(view);

  await button(view, 'Compare with…').click();
  await timelineRows(view).first().click();
  await expect(changes(view).filter({ hasText: 'removed' })).toContainText('"Rug"');
});

test('100 postbacks lose none, with the service worker stopped in between', async ({
  lens,
  webForms,
}) => {
  test.slow();
  const page = await lens.visit(webForms('Counter.aspx'));
  const other = await lens.visit(webForms('Login.aspx'));
  await postBack(other, () => other.click('[id$=SignIn]'));
  const tabId = await lens.tabId(page);
  let panel;
  for (let count = 1; count <= 100; count++) {
    // DevTools doubles the cost of a navigation, so the panel watches only the last ten.
    if (count === 90) panel = await lens.panel(page);
    if (panel) await expectLastRow(panel, count, /200 \S+ k?B \S+ k?B/, {});
    else await until(async () => (await lens.answeredRequests(tabId)) === count);
    await lens.stopServiceWorker();
    await postBack(page, () => page.evaluate(() => document.querySelector('[id$=Count]').click()));
  }
  await expectLastRow(panel, 101, /200 \S+ k?B \S+ k?B/, {});
  const { timeline, states } = (
    await lens.download(() => button(panel, 'Export timeline').click())
  ).json();
  expect(timeline.map(({ sent, received }) => [sent, received])).toEqual(
    timeline.map((_, at) => [at ? at - 1 : undefined, at]),
  );
  expect(timeline.every(({ url }) => url.endsWith('Counter.aspx'))).toBe(true);
  expect(JSON.stringify(states[100].tree)).toContain('"100"');
  await expect(timelineRows(await lens.fullView(other))).toHaveText([
    /Login.aspx Load/,
    /Login.aspx Postback/,
  ]);
});

test('a 20 MB state is captured', async ({ lens, webForms }) => {
  const page = await lens.visit(webForms('Counter.aspx?ballast=15000000'));
  const panel = await lens.panel(page);
  const sent = await stateChars(page);
  expect(sent).toBeGreaterThan(20_000_000);
  await postBack(page, () => page.click('[id$=Count]'));
  await expectLastRow(panel, 2, 'Postback', { sent, received: await stateChars(page) });
  await showTab(panel, 'Changes');
  await expect(changes(panel)).toHaveText([/Text = "1"/]);
});

test('typed text, cookies and other sites’ posts are kept nowhere, and captures go with their tab', async ({
  lens,
  webForms,
  site,
}) => {
  const plain = await lens.visit(
    site.serve(
      '/elsewhere',
      '<form method="post"><input name="q" value="other-site"><button>Go</button></form>',
    ),
  );
  await postBack(plain, () => plain.click('button'));
  const page = await lens.visit(webForms('Login.aspx'));
  await page.evaluate(() => (document.cookie = 'session=cookie-value'));
  await page.fill('[id$=User]', 'typed-name');
  await page.fill('[id$=Password]', 'hunter2-secret');
  await page.check('[id$=Remember]');
  await postBack(page, () => page.click('[id$=SignIn]'));
  const panel = await lens.panel(page);
  await expectLastRow(panel, 2, /SignIn 200 \S+ k?B \S+ k?B/, {});

  const stored = await lens.storage();
  expect(stored).toContain('{"name":"ctl00$Main$Password","chars":14}');
  expect(stored).toContain('"ctl00$Main$Remember","chars":2,"value":"on"');
  const exported = readFileSync(
    (await lens.download(() => button(panel, 'Export timeline').click())).path,
    'utf8',
  );
  expect(stored).not.toMatch(/hunter2|typed-name|cookie-value|other-site|elsewhere/);
  expect(exported).not.toMatch(/hunter2|cookie-value|"on"/);
  await page.close();
  await expect.poll(() => lens.storage()).not.toContain('Login.aspx');
});

test('a text box is not taken for state, whatever it is called', async ({ lens, site }) => {
  const boxes = ['txtPrevState', 'ReviewStatement', 'PageState'];
  const rest = `${hidden('__VIEWSTATE_KEY', 'VS_4711')}${boxes.map((name) => `<input name="${name}">`).join('')}<button>Go</button>`;
  const page = await lens.visit(site.serve('/', formWith('', rest)));
  for (const name of boxes) await page.fill(`[name=${name}]`, 'my-private-words');
  await postBack(page, () => page.click('button'));
  await expect.poll(() => lens.storage()).toContain('{"name":"PageState","chars":16}');
  expect(await lens.storage()).toContain('VS_4711');
  expect(await lens.storage()).not.toContain('my-private-words');
});

test('a trace page is known by its path, and forgotten when the tab leaves it', async ({
  lens,
  site,
}) => {
  const page = await lens.visit(site.serve('/app/Trace.axd', '<p>Request Details</p>'));
  await expect.poll(() => lens.storage()).toMatch(/"tracePage":"/);
  await page.goto(`${site.serve('/next', formWith(labelsState('next')))}?from=/trace.axd`);
  await expect((await lens.fullView(page)).getByRole('treegrid')).toContainText('next');
  await expect.poll(() => lens.storage()).not.toMatch(/"tracePage":"/);
});

testInNewBrowser('captures go when the browser restarts', async ({ lens, webForms }) => {
  await lens.visit(webForms('Login.aspx'));
  // A record that no closing tab will clear, as after a crash.
  await expect.poll(() => lens.storage()).toContain('Login.aspx');
  await lens.inCaptures((database) => database.put('texts', { text: 'left-behind' }, 'x'));
  expect(await lens.storage()).toContain('left-behind');
  await lens.context.close();
  await lens.launch();
  await expect.poll(() => lens.storage()).not.toMatch(/left-behind|Login/);
});

test('a content script cannot ask for captures', async ({ lens, webForms }) => {
  const page = await lens.visit(webForms('Login.aspx'));
  const tabId = await lens.tabId(page);
  const session = await lens.context.newCDPSession(page);
  const worlds = [];
  session.on('Runtime.executionContextCreated', ({ context }) => worlds.push(context));
  await session.send('Runtime.enable');
  const ask = `chrome.runtime.sendMessage({ request: 'readTab', args: [${tabId}] })`;
  const { result } = await session.send('Runtime.evaluate', {
    expression: ask,
    awaitPromise: true,
    contextId: worlds.find(({ origin }) => origin === lens.origin).id,
  });
  expect(result.type).toBe('undefined');
  await expect.poll(async () => (await lens.inExtension(ask)).frames).toHaveLength(1);
});

test('a real ASP.NET postback is followed', async ({ lens, site }) => {
  test.skip(!hasCorpus, NO_CORPUS);
  const pageOf = (number) =>
    corpusBytes(`sequence/legistar-albuquerque-vstate/0${number}-response.html`);
  const page = await lens.visitInspected(
    site.serve('/Calendar.aspx', (request, response) =>
      request
        .resume()
        .on('end', () =>
          response
            .writeHead(200, { 'content-type': 'text/html' })
            .end(pageOf(Number(request.method === 'POST'))),
        ),
    ),
  );
  const panel = await lens.panel(page);
  const chars = async () => (await page.inputValue('[name=__VSTATE]')).length;
  const sent = await chars();
  await postBack(page, () =>
    page.evaluate(() =>
      Object.assign(document.querySelector('[name=__VSTATE]').form, { action: '' }).submit(),
    ),
  );
  await expectLastRow(panel, 2, 'Postback', { sent, received: await chars() });
  await showTab(panel, 'Changes');
  await expect(changes(panel).first()).toBeVisible();
});
