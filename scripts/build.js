// Builds the library and both extensions side by side. The tools' chatter is shown only on failure.
import { exec } from 'node:child_process';
import { rmSync } from 'node:fs';
import { promisify } from 'node:util';

const COMMANDS = {
  node: 'tsc -p tsconfig.node.json',
  chrome: 'vite build --mode chrome',
  firefox: 'vite build --mode firefox',
};

const targets = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(COMMANDS);
await Promise.all(
  targets.map(async (target) => {
    rmSync(`dist/${target}`, { recursive: true, force: true });
    await promisify(exec)(COMMANDS[target]).catch(({ stdout, stderr }) => {
      console.error(`${COMMANDS[target]} failed:\n${stdout}${stderr}`);
      process.exitCode = 1;
    });
  }),
);
