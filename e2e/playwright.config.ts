import { defineConfig } from '@playwright/test';

// Lets Playwright see the DevTools window and the popup as pages.
process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';

export default defineConfig({
  testMatch: '*.spec.ts',
  outputDir: '../test-results',
  timeout: 120_000,
  expect: { timeout: Number(process.env.EXPECT_TIMEOUT ?? 20_000) },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
