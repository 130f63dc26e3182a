// Builds the library and both extensions.
import { rmSync } from 'node:fs';
import { runSideBySide } from './side-by-side.js';

const COMMANDS = {
  node: 'tsc -p tsconfig.node.json && node scripts/bundle-cli.js',
  chrome: 'vite build --mode chrome',
  firefox: 'vite build --mode firefox',
};

const targets = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(COMMANDS);
for (const target of targets) rmSync(`dist/${target}`, { recursive: true, force: true });
await runSideBySide(targets.map((target) => COMMANDS[target]));
