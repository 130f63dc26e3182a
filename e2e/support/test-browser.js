import { chromium } from '@playwright/test';
import { existsSync } from 'node:fs';
import { findBrowsers } from '../../dist/node/cli/find-browser.js';

export function testBrowser() {
  const installed = findBrowsers().find((browser) => !browser.isGoogleChrome)?.path;
  return installed ?? [chromium.executablePath()].find(existsSync);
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
