import { runSideBySide } from './side-by-side.js';

await runSideBySide([
  'eslint --max-warnings 0 --cache --cache-strategy content --cache-location node_modules/.cache/eslint/ .',
  // Rules that need types depend on other files too, so in ESLint they would forbid its cache.
  'oxlint --type-aware src',
  'prettier --check --cache .',
  'tsc',
]);
