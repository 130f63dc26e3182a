import { defineConfig } from '@playwright/test';

// Lets Playwright see the DevTools window and the popup as pages.
process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';

// Following the background's requests, of which it makes none, would slow each of its restarts.
process.env.PLAYWRIGHT_DISABLE_SERVICE_WORKER_NETWORK = '1';

export const oneAtATime = defineConfig({
  testMatch: '*.spec.ts',
  outputDir: '../test-results',
  timeout: 240_000,
  expect: { timeout: 30_000 },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  build: { external: ['**/dist/**'] },
});

export default defineConfig({
  ...oneAtATime,
  // Much of a browser test is waiting, so two fit on two cores.
  workers: 2,
  fullyParallel: true,
  projects: [
    // Firefox's tests run in turn, so at the end they would leave a core idle.
    { name: 'firefox', testMatch: 'firefox.spec.ts' },
    { name: 'chromium', testIgnore: ['firefox.spec.ts', 'package.spec.ts'] },
    { name: 'package', testMatch: 'package.spec.ts' },
  ],
});
