import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hiddenGridPage, hugePage } from '../bench/workload.js';
import {
  button,
  details,
  expect,
  labelsState,
  postBack,
  showTab,
  selectedRow,
  test,
  timelineRows,
  treeRows,
} from './support/fixtures.ts';
import { formWith } from './support/site.ts';

test('a worker that dies is started again, and the view says so', async ({ lens, demo }) => {
  const view = await lens.fullView(await lens.visit(demo));
  await expect(view.getByRole('treegrid')).toContainText('GridView Orders');
  const [worker] = view.workers();
  await Promise.all([worker.waitForEvent('close'), worker.evaluate(() => void setTimeout(close))]);
  await expect(view.getByText('stopped unexpectedly and was started again')).toBeVisible();
  await view.getByRole('searchbox').fill('Clicks: 0');
  await expect(selectedRow(view)).toContainText('Label Clicks');
});

test('a large page’s answer is prepared as it loads, and shown before any worker answers', async ({
  lens,
  site,
}) => {
  const typing = '<input name="Note" id="Note"><script>Note.value = "typed" + "-in"</script>';
  const page = await lens.visit(
    site.serve('/', hiddenGridPage(1500).replace('</form>', `${typing}</form>`)),
  );
  await lens.prepared();
  expect(await lens.storage()).not.toMatch(/typed-in|This is a simulation/);

  const view = await lens.context.newPage();
  await view.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    const released = new Promise((resolve) => (window.releaseWorkers = resolve));
    Worker.prototype.postMessage = function (message) {
      void released.then(() => postMessage.call(this, message));
    };
  });
  await view.goto(`${lens.origin}/src/viewer/index.html?tab=${await lens.tabId(page)}`);
  await view.bringToFront();
  const answer = details(view).locator('.finding').first();
  await expect(answer).toContainText(/^GridView Orders · 3\d\d kB.*EnableViewState="false"/);
  await expect(treeRows(view)).toHaveCount(0);
  const prepared = await answer.textContent();
  await view.evaluate(() => window.releaseWorkers());
  await expect(selectedRow(view)).toContainText('GridView Orders');
  await expect(view.getByRole('progressbar')).toHaveCount(0);
  await expect(answer).toHaveText(prepared);
});

test('a newer state cancels the work on an older one', async ({ lens, site }) => {
  const page = await lens.visit(site.serve('/small', formWith(labelsState('the first'))));
  const view = await lens.fullView(page);
  await expect(view.getByRole('treegrid')).toContainText('the first');
  await expect(view.getByRole('progressbar')).toHaveCount(0);
  // Listens to what each new worker answers.
  await view.evaluate(() => {
    window.answers = [];
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener('message', ({ data }) => window.answers.push(data.type));
      }
    };
  });
  const naming = view.waitForEvent('worker');
  await page.goto(site.serve('/huge', hugePage()));
  const ended = (await naming).waitForEvent('close');
  await view.waitForFunction(() => window.answers.includes('started'), null, { polling: 20 });
  await page.goto(site.serve('/next', formWith(labelsState('the newest'))));
  await ended;
  expect(await view.evaluate(() => window.answers)).toEqual(['started']);
  await expect(view.getByRole('treegrid')).toContainText('the newest');
  await expect(view.getByRole('progressbar')).toHaveCount(0);
});

test('at 10 MB the answer comes first, the rest of the naming can be cancelled, and the last row can be reached', async ({
  lens,
}) => {
  const view = await lens.fullView();
  const file = join(lens.folder, 'huge.html');
  writeFileSync(file, hugePage());
  await view.getByLabel('Open…').setInputFiles(file);
  await expect(view.getByRole('progressbar', { name: 'Naming the other controls…' })).toBeVisible();
  await button(view, 'Cancel').click();
  await expect(view.getByRole('progressbar')).toHaveCount(0);
  await expect(view.locator('.finding')).toContainText('GridView Orders');
  await showTab(view, 'State');
  await button(view, 'Expand all').click();
  const tree = view.getByRole('treegrid');
  await expect(tree).toHaveAttribute('aria-rowcount', /^27\d{5}$/);
  await tree.evaluate((element) => (element.scrollTop = element.scrollHeight));
  await expect(
    tree.locator(`[aria-rowindex="${await tree.getAttribute('aria-rowcount')}"]`),
  ).toBeInViewport();
});

test('the store stays under its cap, drops the oldest first and says so', async ({
  lens,
  site,
}) => {
  // The page writes its 24 MB itself, as a browser takes seconds to parse or to post that much.
  const state = labelsState('state 0'.padEnd(18e6, '.'));
  const [start, dots, end] = [state.slice(0, 100), state.slice(100, 104), state.slice(-100)];
  const repeats = (state.length - 200) / 4;
  let count = 0;
  const page = await lens.visit(
    site.serve('/', (request, response) =>
      request.resume().on('end', () => {
        const numbered = btoa(atob(start).replace('state 0', `state ${count++}`));
        response.writeHead(200, { 'content-type': 'text/html' }).end(`${formWith('')}
          <script>__VIEWSTATE.value = '${numbered}' + '${dots}'.repeat(${repeats}) + '${end}'</script>`);
      }),
    ),
  );
  const postShortened = () => {
    document.forms[0].__VIEWSTATE.value = '/wFk';
    document.forms[0].submit();
  };
  while (count < 10) await postBack(page, () => page.evaluate(postShortened));
  const view = await lens.fullView(page);
  await expect(view.getByRole('treegrid')).toContainText('state 9', { timeout: 60_000 });
  await expect(view.getByText(/Dropped the oldest \d requests/)).toBeVisible();
  await expect(timelineRows(view).first()).toContainText('Postback');
  expect(await lens.storedBytes()).toBeLessThanOrEqual(200e6);
});
