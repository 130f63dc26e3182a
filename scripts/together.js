// Runs the named npm scripts at the same time, as ESLint alone would leave a core idle. It fails if any does.
import { spawn } from 'node:child_process';

for (const script of process.argv.slice(2))
  spawn(`npm run --silent ${script}`, { shell: true, stdio: 'inherit' }).on('exit', (code) => {
    if (code !== 0) process.exitCode = 1;
  });
