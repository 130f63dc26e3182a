import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { findBrowsers } from '../../dist/node/cli/find-browser.js';

export function testBrowser() {
  const installed = findBrowsers().find((browser) => !browser.isGoogleChrome)?.path;
  if (installed) return installed;
  // Playwright takes a second to load, which the check before the tests can mostly spare.
  const { chromium } = createRequire(import.meta.url)('@playwright/test');
  return [chromium.executablePath()].find(existsSync);
}

/** No name resolves and nothing is fetched in the background, so tests reach loopback only. */
export const OFFLINE_FLAGS = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];
