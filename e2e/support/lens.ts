import { chromium } from '@playwright/test';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openDevTools, panelFrame, until } from './devtools.ts';
import { InspectedTab } from './inspected-tab.ts';
import { everythingStored, inDatabase, preparedAnswers, storedBytes } from './storage.ts';
import { OFFLINE_FLAGS, testBrowser } from './test-browser.js';

export const EXTENSION = fileURLToPath(new URL('../../dist/chrome', import.meta.url));

/** The address bar's own web pages and a spare renderer cost a third of a short test's CPU time. */
const UNUSED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'SpareRendererForSitePerProcess',
  // Our flag replaces Playwright's, which turns these off as well.
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'OptimizationHints',
  'PaintHolding',
];

/** A real Chromium with the built extension, and the ways to its badge, popup and panel. */
export class Lens {
  context;
  origin;
  inspected;
  folder = mkdtempSync(join(tmpdir(), 'viewstate-lens-test-'));

  async launch({ extension = EXTENSION, args = [] } = {}) {
    this.context = await chromium.launchPersistentContext(join(this.folder, 'profile'), {
      executablePath: testBrowser(),
      viewport: null,
      colorScheme: null,
      ignoreDefaultArgs: [
        '--disable-back-forward-cache',
        '--disable-extensions',
        '--hide-scrollbars',
      ],
      args: [
        ...OFFLINE_FLAGS,
        `--disable-features=${UNUSED_FEATURES.join()}`,
        '--disable-gpu',
        // Without a GPU, the browser's own animations are drawn on the cores that the tests need.
        '--force-prefers-reduced-motion',
        '--animation-duration-scale=0',
        '--window-size=1400,900',
        '--screen-info={1600x1000}',
        ...(extension ? [`--load-extension=${extension}`] : []),
        ...args,
      ],
    });
    if (extension) await this.findOrigin();
    return this;
  }

  async findOrigin() {
    const worker = await until(() =>
      this.context
        .serviceWorkers()
        .find((each) => each.url().endsWith('/service-worker-loader.js')),
    );
    this.origin = worker.url().match(/^.*?\/\/[^/]+/)[0];
    // Just after installation the worker is listed before its listeners are there.
    await until(() =>
      this.inExtension(() =>
        chrome.runtime.sendMessage({ request: 'readKeys', args: [] }).catch(() => undefined),
      ),
    );
  }

  async close() {
    await this.context.close();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Closes what a test opened, and forgets its settings, keys and cookies. */
  async reset() {
    await this.inspected?.reset();
    await this.inExtension(async (inspectedId) => {
      const kept = [(await chrome.tabs.getCurrent()).id, inspectedId];
      const others = (await chrome.tabs.query({})).filter((tab) => !kept.includes(tab.id));
      await chrome.tabs.remove(others.map((tab) => tab.id));
      await chrome.storage.local.clear();
      localStorage.clear();
      await new Promise((resolve) => (indexedDB.deleteDatabase('projects').onsuccess = resolve));
      const stored = Object.keys(await chrome.storage.session.get());
      await chrome.storage.session.remove(stored.filter((name) => name.startsWith('key ')));
    }, this.inspected?.id);
    await this.context.clearCookies();
    const kept = [this.inspected?.page, this.inspected?.devtools];
    for (const page of this.context.pages())
      if (!page.url().endsWith('/icon.svg') && !kept.includes(page)) await page.close();
    await until(async () => (await this.storedBytes()) === 0);
  }

  async visit(url) {
    const page = await this.context.newPage();
    await page.goto(url);
    return page;
  }

  /** Like `visit`, but in a tab whose DevTools may be open already. Its `panel` is then quick. */
  async visitInspected(url) {
    if (!this.inspected) {
      const page = await this.context.newPage();
      this.inspected = new InspectedTab(this, page, await this.tabId(page));
    }
    await this.inspected.page.bringToFront();
    await this.inspected.page.goto(url);
    return this.inspected.page;
  }

  /** A page of the extension, which outlives the service worker and does not keep it awake. */
  async ownPage() {
    let remote = this.context
      .pages()
      .find((page) => page.url() === `${this.origin}/icons/icon.svg`);
    if (!remote) {
      const session = await this.context.browser().newBrowserCDPSession();
      await session.send('Target.createTarget', {
        url: `${this.origin}/icons/icon.svg`,
        background: true,
      });
      remote = await until(() =>
        this.context.pages().find((page) => page.url().endsWith('/icon.svg')),
      );
      await remote.waitForFunction(() => globalThis.chrome?.tabs, null, { polling: 20 });
    }
    return remote;
  }

  async inExtension(script, argument?) {
    return (await this.ownPage()).evaluate(script, argument);
  }

  async inCaptures(script) {
    return inDatabase(await this.ownPage(), 'captures', script);
  }

  async tabId(page) {
    await page.bringToFront();
    return this.inExtension(
      async () => (await chrome.tabs.query({ active: true, lastFocusedWindow: true }))[0].id,
    );
  }

  async badge(page) {
    return this.inExtension(
      (tabId) => chrome.action.getBadgeText({ tabId }),
      await this.tabId(page),
    );
  }

  async badgeColor(page) {
    const [red, green] = await this.inExtension(
      (tabId) => chrome.action.getBadgeBackgroundColor({ tabId }),
      await this.tabId(page),
    );
    return red < 100 ? 'green' : green < 100 ? 'red' : 'amber';
  }

  async popup(page) {
    await this.tabId(page);
    await this.inExtension(() => chrome.action.openPopup());
    return until(() =>
      this.context.pages().find((other) => other.url().endsWith('/popup/index.html')),
    );
  }

  /** It starts on Memory, as Elements would draw each page that is loaded and so cost a quarter more. */
  devtools(page) {
    return openDevTools(page, 'heap-profiler');
  }

  async panel(page) {
    return page === this.inspected?.page
      ? this.inspected.panel()
      : panelFrame(await this.devtools(page));
  }

  async fullView(page?) {
    return this.visit(
      `${this.origin}/src/viewer/index.html${page ? `?tab=${await this.tabId(page)}` : ''}`,
    );
  }

  /** Drops a folder on a page or on the panel, as from a file manager. */
  async drop(view, folder) {
    const page = view.page?.() ?? view;
    const { x, y, width, height } = await view.locator('main').boundingBox();
    const session = await this.context.newCDPSession(page);
    const drag = {
      x: x + width / 2,
      y: y + height / 2,
      data: { items: [], files: [folder], dragOperationsMask: 1 },
    };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', { type, ...drag });
    await session.detach();
  }

  async stopServiceWorker() {
    const session = await this.context.browser().newBrowserCDPSession();
    const running = async () =>
      (await session.send('Target.getTargets')).targetInfos.find(
        ({ type, url }) => type === 'service_worker' && url.startsWith(this.origin),
      );
    // An event that was under way may start it again, so it is stopped until it stays so.
    await until(async () => {
      const target = await running();
      if (target)
        await session
          .send('Target.closeTarget', { targetId: target.targetId })
          .catch(() => undefined);
      return this.inExtension(
        async () =>
          (await chrome.runtime.getContexts({ contextTypes: ['BACKGROUND'] })).length === 0,
      );
    });
    await session.detach();
  }

  /** All that the extension has stored, as one text. A private window's view sees another store. */
  async storage(view?) {
    return everythingStored(view ?? (await this.ownPage()));
  }

  /** Waits until a large state's answer is stored, and the hidden page that prepared it has closed. */
  async prepared() {
    const hiddenPages = () => chrome.runtime.getContexts({ contextTypes: ['OFFSCREEN_DOCUMENT'] });
    await until(
      async () =>
        (await preparedAnswers(await this.ownPage())) > 0 &&
        (await this.inExtension(hiddenPages)).length === 0,
    );
  }

  /** How many of a tab's requests have had their response's state stored. */
  answeredRequests(tabId) {
    return this.inExtension(async (id) => {
      const { exchanges } = await chrome.runtime.sendMessage({ request: 'readTab', args: [id] });
      return exchanges.filter(({ received }) => received).length;
    }, tabId);
  }

  async storedBytes() {
    return storedBytes(await this.ownPage());
  }

  /** The file that `act` makes the browser save. */
  async download(act) {
    const folder = mkdtempSync(join(this.folder, 'download-'));
    const session = await this.context.browser().newBrowserCDPSession();
    await session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath: folder });
    await act();
    const name = await until(() => readdirSync(folder).find((file) => file.endsWith('.json')));
    const path = join(folder, name);
    return { name, path, json: () => JSON.parse(readFileSync(path, 'utf8')) };
  }
}
