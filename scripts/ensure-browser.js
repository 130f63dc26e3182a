// The browser tests need a Chromium that accepts --load-extension, which Google Chrome does not.
import { spawnSync } from 'node:child_process';
import { testBrowser } from '../e2e/support/test-browser.js';

if (!testBrowser()) {
  console.log('No Chromium was found. Installing Playwright’s…');
  spawnSync('npx playwright install chromium', { shell: true, stdio: 'inherit' });
}
if (!testBrowser()) {
  console.error('The browser tests need Chromium. Install it with one of these, then try again:');
  console.error('  sudo apt-get install chromium');
  console.error('  npx playwright install --with-deps chromium');
  process.exitCode = 1;
}
