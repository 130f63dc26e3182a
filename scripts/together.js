// Runs the npm scripts that are named at the same time, as neither building nor linting fills two cores to its end.
import { runSideBySide } from './side-by-side.js';

await runSideBySide(process.argv.slice(2).map((script) => `npm run --silent ${script}`));
