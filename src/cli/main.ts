#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { diff } from './diff.ts';
import { inspect } from './inspect.ts';
import { open } from './open.ts';
import { printError, UserError } from './terminal.ts';

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { json: { type: 'boolean' } },
  });
  const [command, ...paths] = positionals;
  if (command === 'open') process.exitCode = await open(paths[0]);
  else if (command === 'inspect') process.exitCode = await inspect(paths, values);
  else if (command === 'diff') process.exitCode = await diff(paths, values);
  else throw new UserError('usage: viewstate-lens inspect FILE [--json] | open [URL]');
} catch (error) {
  printError((error as Error).message);
  process.exitCode = 2;
}
