// Figures from the built extension in a real browser. Nothing here fails on a time.
import { readFileSync, statSync } from 'node:fs';
import { openDevTools, panelFrame, settled } from '../e2e/support/devtools.ts';
import {
  expect,
  labelsState,
  postBack,
  showTab,
  testInNewBrowser as test,
  timelineRows,
} from '../e2e/support/fixtures.ts';
import { EXTENSION } from '../e2e/support/lens.ts';
import { formWith } from '../e2e/support/site.ts';
import { corpusBytes, hasCorpus } from '../test/support/corpus.js';
import { hugePage, median, show, writeLargeProject } from './workload.js';

const CONTENT_SCRIPT = `${EXTENSION}/src/content/content.iife.js`;
const milliseconds = (what, ms, target) =>
  show(what, `${ms.toFixed(0)} ms`, target && `${target} ms`, target && ms <= target);

/** From the start of a view's navigation to the marks that its first rows and its answer set. */
async function marksOf(view) {
  const marks = await view.waitForFunction(
    (names) => {
      const times = names.map((name) => performance.getEntriesByName(name)[0]?.startTime);
      return times.every(Boolean) && times;
    },
    ['first-rows', 'named-answer'],
    { polling: 500 },
  );
  await expect(view.locator('progress')).toHaveCount(0, { timeout: 100_000 });
  return marks.jsonValue();
}

const forgetAnswers = (lens) =>
  lens.inCaptures((database) => Promise.all([database.clear('names'), database.clear('answers')]));

/** Each is opened anew, as a user would. */
const VIEWS = {
  async Popup(lens, page) {
    const popup = await lens.popup(page);
    return marksOf(popup).finally(() => popup.close());
  },
  async Panel(lens, page) {
    const devtools = await openDevTools(page);
    await settled(devtools);
    return marksOf(await panelFrame(devtools)).finally(() => devtools.close());
  },
};

for (const [name, content, target] of [
  ...(hasCorpus
    ? [['the 2 MB corpus page', () => corpusBytes('binary/alleghenycounty-us.html'), 300]]
    : []),
  ['10 MB', hugePage],
]) {
  test(`the named answer, ${name}`, async ({ lens, site }) => {
    const url = site.serve('/', content());
    const page = await lens.visit(url);
    await lens.prepared();
    const waits = [];
    const runs = Object.keys(VIEWS).map((view) => ({ view, prepared: [], early: [] }));
    for (let run = 0; run < 5; run++)
      for (const { view, prepared, early } of runs) {
        await forgetAnswers(lens);
        await page.goto(url);
        const loaded = performance.now();
        await lens.prepared();
        waits.push(performance.now() - loaded);
        // By the time that a user asks, the browser has often stopped the background.
        await lens.stopServiceWorker();
        prepared.push(await VIEWS[view](lens, page));
        await forgetAnswers(lens);
        early.push(await VIEWS[view](lens, page));
      }
    milliseconds(`From the page’s load to its prepared answer, ${name}`, median(waits));
    const middle = (marks, mark) => median(marks.map((each) => each[mark]));
    for (const { view, prepared, early } of runs) {
      milliseconds(`${view} to the named answer`, middle(prepared, 1), target);
      show('  its runs', prepared.map(([, answer]) => Math.round(answer)).join(', '));
      milliseconds(`${view} to first rows`, middle(prepared, 0));
      milliseconds(`${view} to the named answer, with none prepared`, middle(early, 1));
    }
  });
}

test('a project of 2,000 pages', async ({ lens, demo, folder }) => {
  await writeLargeProject(folder);
  const panel = await lens.panel(await lens.visit(demo));
  await expect(panel.getByRole('treegrid')).toContainText('GridView');
  // Timed inside the panel, as a locator's polling is late by up to half a second.
  await panel.evaluate(() => {
    addEventListener('drop', () => performance.mark('dropped'), true);
    window.named = new Promise((resolve) =>
      new MutationObserver(() => {
        if (document.body.textContent.includes('Orders.aspx:13'))
          resolve(performance.measure('named', 'dropped').duration);
      }).observe(document.body, { childList: true, characterData: true, subtree: true }),
    );
  });
  await lens.drop(panel, folder);
  milliseconds(
    'Dropping 2,000 pages with their code on the panel, to names',
    await panel.evaluate(() => window.named),
    3000,
  );
});

test('the view at 10 MB', async ({ lens, site }) => {
  const panel = await lens.panel(await lens.visit(site.serve('/', hugePage())));
  await marksOf(panel);
  await showTab(panel, 'State');
  await panel.evaluate(() =>
    new PerformanceObserver((list) =>
      window.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask', ...(window.longTasks = []) }),
  );
  const longTasks = () => panel.evaluate(() => window.longTasks.splice(0).map(Math.round));
  const tree = panel.locator('[role=treegrid]');
  await panel.locator('[aria-label="Expand all"]').click();
  await expect(tree).toHaveAttribute('aria-rowcount', /\d{7}/);
  await tree.evaluate(async (element) => {
    for (let frame = 0; frame < 240; frame++)
      await new Promise((resolve) =>
        requestAnimationFrame(() => resolve((element.scrollTop += frame % 40 ? 40 : 900_000))),
      );
  });
  await tree.press('End');
  await expect(tree.locator('[aria-selected=true]')).toHaveAttribute(
    'aria-rowindex',
    await tree.getAttribute('aria-rowcount'),
  );
  const searches = [];
  for (const query of ['SO-1039999', 'kettle', 'no such text', '1234', 'customer 19']) {
    searches.push(
      await panel.evaluate(
        (text) =>
          new Promise((resolve) => {
            const start = performance.now();
            new MutationObserver(() => resolve(performance.now() - start)).observe(
              document.querySelector('.search [role=status]'),
              { childList: true, characterData: true, subtree: true },
            );
            Object.assign(document.querySelector('.search input'), { value: text }).dispatchEvent(
              new Event('input'),
            );
          }),
        query,
      ),
    );
  }
  milliseconds('Slowest of five searches, from the keystroke', Math.max(...searches), 200);
  const tasks = await longTasks();
  show(
    'Tasks over 50 ms while expanding all, scrolling to the last row and searching',
    `${tasks.length} ${tasks}`,
    '0',
    tasks.length === 0,
  );

  const started = performance.now();
  const file = await lens.download(async () => {
    // A role locator would itself be a long task.
    await panel
      .locator('.inspector > .toolbar > button:last-of-type')
      .evaluate((each) => each.click());
    await tree.press('Home');
    await expect(tree.locator('[aria-selected=true]')).toHaveAttribute('aria-rowindex', '2');
    await expect(panel.locator('progress')).toHaveCount(0, { timeout: 100_000 });
  });
  show(
    'Export',
    `${(statSync(file.path).size / 1e6).toFixed(0)} MB in ${((performance.now() - started) / 1000).toFixed(1)} s`,
  );
  show('Tasks over 50 ms meanwhile, in ms', (await longTasks()).join(', ') || 'none');
});

test('the content script on a page without state', async ({ lens, site }) => {
  const { size } = statSync(CONTENT_SCRIPT);
  show('Content script', `${size} bytes`, 6000, size <= 6000);
  const url = site.serve(
    '/',
    `<form><input type="hidden" name="csrf" value="x"></form>${'<div><p>Some <a href="#">text</a></p></div>'.repeat(1000)}`,
  );
  const page = await lens.visit(url);
  const times = [];
  for (let run = 0; run < 11; run++) {
    await lens.context.browser().startTracing(page, { categories: ['devtools.timeline'] });
    await page.goto(url);
    const { traceEvents } = JSON.parse(await lens.context.browser().stopTracing());
    const ours = traceEvents.filter(
      ({ name, args }) =>
        /^(EvaluateScript|FunctionCall)$/.test(name) && args.data?.url?.endsWith('content.iife.js'),
    );
    expect(ours.length).toBeGreaterThan(0);
    times.push(ours.reduce((sum, { tdur, dur }) => sum + (tdur ?? dur), 0) / 1000);
  }
  show('Its CPU time on a page of 3,000 elements', `${median(times).toFixed(2)} ms`);
});

test('500 postbacks of 1 MB', async ({ lens, site }) => {
  let count = 0;
  const page = await lens.visit(
    site.serve('/', (request, response) =>
      request
        .resume()
        .on('end', () =>
          response
            .writeHead(200, { 'content-type': 'text/html' })
            .end(formWith(labelsState(String(count++).padEnd(750_000, '.')))),
        ),
    ),
  );
  const view = await lens.fullView(page);
  await page.bringToFront();
  while (count <= 500) await postBack(page, () => page.evaluate(() => document.forms[0].submit()));
  await view.bringToFront();
  await expect(view.getByText(/Dropped the oldest/)).toBeVisible();
  await expect(timelineRows(view).last().locator('.received')).toBeVisible();
  const { exchanges, droppedExchanges } = await lens.inExtension(
    (tabId) => chrome.runtime.sendMessage({ request: 'readTab', args: [tabId] }),
    await lens.tabId(page),
  );
  const stored = await lens.storedBytes();
  show(
    'Store after 500 postbacks',
    `${(stored / 1e6).toFixed(0)} MB; ${exchanges.length} rows kept, ${droppedExchanges} dropped`,
    '200 MB',
    stored <= 200e6,
  );
  const { processInfo } = await (
    await lens.context.browser().newBrowserCDPSession()
  ).send('SystemInfo.getProcessInfo');
  const ours =
    process.platform === 'linux' &&
    processInfo.find(({ id }) =>
      readFileSync(`/proc/${id}/cmdline`, 'utf8').includes('--extension-process'),
    );
  if (ours)
    show(
      'The extension’s process, with the full view open',
      `${(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${ours.id}/status`, 'utf8'))[1] / 1000).toFixed(0)} MB`,
    );
});
