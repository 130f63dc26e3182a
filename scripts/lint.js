import { runSideBySide } from './side-by-side.js';

await runSideBySide(['eslint --max-warnings 0 .', 'prettier --check --cache .', 'tsc']);
