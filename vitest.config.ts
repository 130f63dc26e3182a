import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const fakeBrowser = fileURLToPath(new URL('test/support/fake-browser.ts', import.meta.url));
const shared = {
  testTimeout: 120_000,
  isolate: false,
  alias: { 'webextension-polyfill': fakeBrowser },
};

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        test: {
          ...shared,
          name: 'unit',
          include: ['test/*.test.ts'],
          setupFiles: 'test/support/empty-store.ts',
        },
      },
      // These run the built program, or work on the whole corpus or at the size of a limit.
      { test: { ...shared, name: 'slow', include: ['test/slow/*.test.ts'] } },
    ],
  },
});
