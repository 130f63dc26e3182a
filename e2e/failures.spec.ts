import { expect, labelsState, postBack, showTab, test, timelineRows } from './support/fixtures.ts';
import { formWith } from './support/site.ts';
import { startWebForms } from './support/webforms.js';

const why = (view) => view.getByRole('region', { name: 'Why it failed' });
const count = (page) => postBack(page, () => page.click('[id$=Count]'));

test('each error that Mono raises is marked and explained', async ({ lens, webForms }) => {
  const page = await lens.visitInspected(webForms('Login.aspx'));
  const othersEvents = await page.inputValue('#__EVENTVALIDATION');
  const panel = await lens.panel(page);
  const provoke = async (script, explanation) => {
    await page.goto(webForms('Orders.aspx'));
    await expect(timelineRows(panel)).toHaveText([/Orders.aspx Load/]);
    await page.evaluate(script, othersEvents);
    await count(page);
    await expect(why(panel)).toContainText(explanation);
    await expect(timelineRows(panel).last()).toContainText('500 failed');
  };
  await provoke(
    () => (window.__VIEWSTATE.value = window.__VIEWSTATE.value.slice(0, 2001)),
    /state information is invalid.*cut short.*first 2,001/,
  );
  await provoke(
    () => (window.__VIEWSTATE.value = window.__VIEWSTATE.value.replace('AAAA', 'AAAB')),
    /MAC failed.*A script changed the state/,
  );
  await provoke(
    () => window.__VIEWSTATE.after(window.__VIEWSTATE.cloneNode()),
    /two __VIEWSTATE fields/,
  );
  await provoke(
    () => document.querySelector('select').add(new Option('Mine', '999', true, true)),
    /Invalid postback.*ctl00\$Main\$Customer posted "999"/,
  );
  await provoke(
    (events) => (window.__EVENTVALIDATION.value = events),
    /Invalid postback.*from another response/,
  );

  await page.goto(webForms('Shifting.aspx'));
  // The last page had a GridView Orders too.
  await expect(timelineRows(panel)).toHaveText([/Shifting.aspx Load/]);
  for (const name of ['GridView Orders', 'Label Empty']) {
    await expect(panel.getByRole('treegrid')).toContainText(name);
    await postBack(page, () => page.click('[id$=Go]'));
  }
  await expect(why(panel)).toContainText(
    /Failed to load viewstate.*GridView Orders became Label Empty/,
  );

  await page.goto(webForms('Orders.aspx'));
  await showTab(panel, 'Findings');
  await panel.getByText(/Event validation allows/).click();
  await expect(panel.getByText('all 12 values registered')).toBeVisible();
  await expect(why(panel)).toHaveCount(0);
});

test('a server with another key, and one with a low limit, are explained', async ({
  lens,
  webForms,
  site,
}) => {
  const other = await startWebForms((config) =>
    config.replace('validationKey="0A', 'validationKey="FF').replace('65536', '64'),
  );
  try {
    // A load balancer: one server answers the page, and the other its postback.
    const farm = site.serve('/Counter.aspx', async (request, response) => {
      const post = request.method === 'POST' && {
        method: 'POST',
        headers: { 'content-type': request.headers['content-type'] },
        body: Buffer.concat(await request.toArray()),
      };
      const answer = await (post
        ? fetch(other.url('Counter.aspx'), post)
        : fetch(webForms('Counter.aspx')));
      response.writeHead(answer.status, { 'content-type': 'text/html' }).end(await answer.text());
    });
    const page = await lens.visitInspected(farm);
    const panel = await lens.panel(page);
    await count(page);
    await expect(why(panel)).toContainText(
      /MAC failed.*key or the user key changed.*exactly as it was served/,
    );

    await page.goto(other.url('Counter.aspx?ballast=80000'));
    await count(page);
    await expect(why(panel)).toContainText(
      /Maximum request length exceeded.*The body is 17\d kB, and the state is 100% of it/,
    );
  } finally {
    await other.close();
  }
});

test('an UpdatePanel’s error record marks its postback', async ({ lens, site }) => {
  const message = 'Validation of viewstate MAC failed.';
  const html = formWith(labelsState('a'));
  const page = await lens.visitInspected(
    site.serve('/Panel.aspx', (request, response) =>
      response
        .writeHead(200, { 'content-type': request.method === 'POST' ? 'text/plain' : 'text/html' })
        .end(request.method === 'POST' ? `${message.length}|error|500|${message}|` : html),
    ),
  );
  const panel = await lens.panel(page);
  await expect(timelineRows(panel)).toHaveCount(1);
  await page.evaluate(() =>
    fetch('', { method: 'POST', body: new URLSearchParams(new FormData(document.forms[0])) }).then(
      (response) => response.text(),
    ),
  );
  await expect(timelineRows(panel).last()).toContainText('Panel.aspx UpdatePanel 200 failed');
  await expect(why(panel)).toContainText('MAC failed');
});
