import { oneAtATime } from '../e2e/playwright.config.ts';

export default { ...oneAtATime, timeout: 600_000, expect: { timeout: 60_000 }, reporter: 'dot' };
