import config from '../e2e/playwright.config.ts';

export default { ...config, timeout: 600_000, expect: { timeout: 60_000 }, reporter: 'dot' };
