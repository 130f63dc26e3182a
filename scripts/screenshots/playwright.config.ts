import { oneAtATime } from '../../e2e/playwright.config.ts';

export default { ...oneAtATime, outputDir: '../../test-results' };
