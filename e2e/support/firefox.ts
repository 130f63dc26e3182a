// A real Firefox with the built extension. The one place that knows Firefox's internals.
import { expect } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import puppeteer from 'puppeteer-core';
import { until } from './devtools.ts';

/* global WebExtensionPolicy, ChromeUtils, gBrowser */

const EXTENSION = fileURLToPath(new URL('../../dist/firefox', import.meta.url));

export const firefoxPath = ['firefox-esr', 'firefox']
  .map((name) => spawnSync('which', [name], { encoding: 'utf8' }).stdout?.trim())
  .find(Boolean);
export const NO_FIREFOX = 'Firefox is not installed: sudo apt-get install firefox-esr';

/** No name resolves and nothing is fetched in the background, so tests reach loopback only. */
const OFFLINE_PREFERENCES = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
  'toolkit.telemetry.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
};

export class FirefoxLens {
  browser;
  id;
  windowContext;
  downloads = mkdtempSync(join(tmpdir(), 'viewstate-lens-firefox-'));

  async launch() {
    this.browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: firefoxPath,
      defaultViewport: null,
      args: ['--remote-allow-system-access', '--width=1300', '--height=900'],
      extraPrefsFirefox: {
        ...OFFLINE_PREFERENCES,
        'browser.download.folderList': 2,
        'browser.download.dir': this.downloads,
        'browser.download.alwaysOpenPanel': false,
        'devtools.toolbox.footer.height': 500,
        // Answers the permission prompt with yes.
        'extensions.webextOptionalPermissionPrompts': false,
      },
    });
    const { result } = await this.browser.connection.send('browsingContext.getTree', {
      'moz:scope': 'chrome',
    });
    this.windowContext = result.contexts[0].context;
    return this;
  }

  async install() {
    this.id = await this.browser.installExtension(EXTENSION);
    await until(() =>
      this.inWindow(
        (id) => WebExtensionPolicy.getByID(id)?.extension.backgroundState === 'running',
      ),
    );
  }

  /** Closes what a test opened, and removes the extension with all that it stored. */
  async reset() {
    await this.inWindow(async () => {
      await window.toolbox?.destroy();
      window.toolbox = undefined;
    });
    for (const page of (await this.browser.pages()).slice(1)) await page.close();
    if (this.id) await this.browser.uninstallExtension(this.id);
    this.id = undefined;
  }

  async close() {
    await this.browser.close();
    rmSync(this.downloads, { recursive: true, force: true });
  }

  async visit(url) {
    const page = await this.browser.newPage();
    await page.goto(url);
    return page;
  }

  /** Runs in the browser's own window. The script gets the extension's id first. */
  async inWindow(script, ...args) {
    const { result } = await this.browser.connection.send('script.evaluate', {
      expression: `Promise.resolve((${script})(...${JSON.stringify([this.id, ...args])})).then((value) => JSON.stringify([value]))`,
      target: { context: this.windowContext },
      awaitPromise: true,
    });
    if (result.type === 'exception') throw new Error(result.exceptionDetails.text);
    return JSON.parse(result.result.value)[0];
  }

  revokeSites() {
    return this.inWindow((id) => {
      const { ExtensionPermissions } = ChromeUtils.importESModule(
        'resource://gre/modules/ExtensionPermissions.sys.mjs',
      );
      return ExtensionPermissions.remove(
        id,
        { permissions: [], origins: ['http://*/*', 'https://*/*'] },
        WebExtensionPolicy.getByID(id).extension,
      );
    });
  }

  badge() {
    return this.inWindow((id) => {
      const { ExtensionParent } = ChromeUtils.importESModule(
        'resource://gre/modules/ExtensionParent.sys.mjs',
      );
      const { action } = ExtensionParent.apiManager.global.browserActionFor(
        WebExtensionPolicy.getByID(id).extension,
      );
      return action.getContextData(gBrowser.selectedTab).badgeText;
    });
  }

  /** On a busy machine Firefox now and then shows no popup for a click, so it is clicked until it does. */
  async popup() {
    const isOpen = () =>
      this.inWindow(
        () => document.getElementById('customizationui-widget-panel')?.state === 'open',
      );
    await expect(async () => {
      if (!(await isOpen())) await this.clickIcon();
      await expect.poll(isOpen, { intervals: [50], timeout: 8000 }).toBe(true);
    }).toPass({ timeout: 30_000 });
    return this.view('popup');
  }

  async clickIcon() {
    await this.inWindow((id) => {
      const { ExtensionParent } = ChromeUtils.importESModule(
        'resource://gre/modules/ExtensionParent.sys.mjs',
      );
      ExtensionParent.apiManager.global
        .browserActionFor(WebExtensionPolicy.getByID(id).extension)
        .triggerAction(window);
    });
  }

  /** DevTools starts on Memory, as the Inspector would draw each page that is loaded. */
  async panel() {
    await this.inWindow(async () => {
      const { require } = ChromeUtils.importESModule(
        'resource://devtools/shared/loader/Loader.sys.mjs',
      );
      window.toolbox =
        await require('devtools/client/framework/devtools').gDevTools.showToolboxForTab(
          gBrowser.selectedTab,
          { toolId: 'memory' },
        );
    });
    const toolId = await until(() =>
      this.inWindow(
        () => window.toolbox.getAdditionalTools().find(({ label }) => label === 'ViewState')?.id,
      ),
    );
    await this.inWindow((_, tool) => void window.toolbox.selectTool(tool), toolId);
    return this.view('devtools_panel');
  }

  /** WebDriver cannot reach an extension's popup or panel, but a frame script can. */
  view(viewType) {
    const inView = (script, ...args) =>
      this.inWindow(
        (id, type, source) =>
          new Promise((resolve, reject) => {
            const manager = [...WebExtensionPolicy.getByID(id).extension.views].findLast(
              (each) => each.viewType === type,
            )?.xulBrowser.messageManager;
            if (!manager) return resolve(undefined);
            const name = `answer-${Math.random()}`;
            manager.addMessageListener(name, ({ data }) =>
              data.error ? reject(new Error(data.error)) : resolve(data.value),
            );
            const code = `{ let answer; try { answer = { value: (${source}) }; } catch (error) { answer = { error: String(error) }; } sendAsyncMessage('${name}', answer); }`;
            manager.loadFrameScript(
              `data:text/javascript;charset=utf-8,${encodeURIComponent(code)}`,
              false,
            );
          }),
        viewType,
        `(${script})(content.document, ...${JSON.stringify(args)})`,
      );
    return {
      texts: (selector) =>
        inView(
          (document, wanted) =>
            [...document.querySelectorAll(wanted)].map((each) => each.textContent),
          selector,
        ),
      /** How many records a store of the captures had when this was last called, as a frame script cannot wait. */
      counted: (store) =>
        inView((document, name) => {
          document.defaultView.indexedDB.open('captures').onsuccess = ({ target }) => {
            const count = target.result.transaction(name).objectStore(name).count();
            count.onsuccess = () => (document.body.dataset.counted = count.result);
            target.result.close();
          };
          return Number(document.body.dataset.counted);
        }, store),
      /** Clicks, as the user would, the first button or tab whose text starts so. */
      click: (text) =>
        until(() =>
          inView((document, wanted) => {
            const target = [...document.querySelectorAll('button')].find((each) =>
              each.textContent.startsWith(wanted),
            );
            const input = document.defaultView.windowUtils.setHandlingUserInput(true);
            target?.click();
            input.destruct();
            return target !== undefined;
          }, text),
        ),
    };
  }
}
