import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base } from '@playwright/test';
import { encodeBase64, encodePayload } from '../../dist/node/index.js';
import { startDemo } from '../../dist/node/demo/server.js';
import { control, pageState, webControl } from '../../dist/node/demo/values.js';
import { until } from './devtools.ts';
import { Lens } from './lens.ts';
import { startSite } from './site.ts';
import { hasMono, NO_MONO, startWebForms } from './webforms.js';

export { expect } from '@playwright/test';

/* eslint no-empty-pattern: off -- Playwright reads a fixture's needs from this pattern. */
async function withNewLens({}, use) {
  const lens = await new Lens().launch();
  await use(lens);
  await lens.close();
}

export const test = base.extend({
  // Starting a browser, and DevTools in it, costs more than most tests, so they share one.
  sharedLens: [withNewLens, { scope: 'worker' }],
  lens: async ({ sharedLens }, use) => {
    await use(sharedLens);
    await sharedLens.reset();
  },
  site: async ({}, use) => {
    const site = await startSite();
    await use(site);
    site.close();
  },
  webFormsHost: [
    async ({}, use) => {
      if (!hasMono && process.env.CI) throw new Error(NO_MONO);
      const host = hasMono ? await startWebForms() : undefined;
      await use(host);
      await host?.close();
    },
    { scope: 'worker' },
  ],
  webForms: async ({ webFormsHost }, use) => {
    if (!webFormsHost) console.warn(`Skipped. ${NO_MONO}`);
    base.skip(!webFormsHost, NO_MONO);
    await use(webFormsHost.url);
  },
  folder: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'viewstate-lens-folder-'));
    await use(join(folder, 'Shop'));
    rmSync(folder, { recursive: true, force: true });
  },
  demo: async ({ folder }, use) => {
    const { server, url } = await startDemo(folder);
    await use(url);
    server.close().closeAllConnections();
  },
});

/** For a test that changes the browser itself, or needs one that nothing else has used. */
export const testInNewBrowser = test.extend({ lens: withNewLens });

/** A page's state with one label for each text. */
export function labelsState(...texts) {
  return encodeBase64(
    encodePayload(
      pageState(
        control(
          null,
          texts.map((Text) => webControl({ Text })),
        ),
      ),
    ),
  );
}

export const selectedRow = (view) => view.locator('[role=treegrid] [aria-selected=true]');
export const details = (view) => view.getByRole('region', { name: 'Details' });
export const button = (view, name) => view.getByRole('button', { name, exact: true });
export const showTab = (view, name) => view.getByRole('tab', { name }).click();

export const timelineRows = (view) =>
  view.getByRole('grid', { name: 'Requests' }).locator('.rows > .row');
export const treeRows = (view) => view.getByRole('treegrid').locator('.rows > .row');
// A locator would have the browser describe the field, value and all.
export const stateChars = (frame) =>
  frame.evaluate(() => document.getElementById('__VIEWSTATE').value.length);

/** Does something that posts the whole page back, and waits for the new page. */
export async function postBack(page, act) {
  await Promise.all([page.waitForEvent('load'), act()]);
}

/** What an action puts on the clipboard, by pasting it into a page. */
export async function copied(lens, site, act) {
  await act();
  const page = await lens.visit(site.serve('/paste', '<textarea></textarea>'));
  await page.focus('textarea');
  const text = await until(async () => {
    await page.keyboard.press('Control+V');
    return page.inputValue('textarea');
  });
  await page.close();
  return text;
}
