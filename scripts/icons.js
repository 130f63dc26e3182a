// Renders the icon's PNG sizes from its SVG.
import { chromium } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { OFFLINE_FLAGS, testBrowser } from '../e2e/support/test-browser.js';

const browser = await chromium.launch({ executablePath: testBrowser(), args: OFFLINE_FLAGS });
for (const size of [16, 32, 48, 128]) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(
    `<style>*{margin:0}svg{display:block}</style>${readFileSync('public/icons/icon.svg', 'utf8')}`,
  );
  await page.screenshot({ path: `public/icons/${size}.png`, omitBackground: true });
}
await browser.close();
