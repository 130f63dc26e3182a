// Lets `npm start` and `npm test` work on a fresh clone, and after the lock file has changed.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
// npm writes the two files moments apart, in either order.
const installedAt = changedAt('node_modules/.package-lock.json');

if (installedAt < changedAt('package-lock.json') - 60_000) {
  console.log('Installing dependencies…');
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund';
  process.exitCode = spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1;
}
