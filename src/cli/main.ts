#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { diff } from './diff.ts';
import { inspect } from './inspect.ts';
import { open } from './open.ts';
import { site } from './site.ts';
import { EXIT, print, printError, UserError } from './terminal.ts';

const HELP = `Usage:
  viewstate-lens inspect FILE...   Show the size, heaviest controls and findings of each state
  viewstate-lens site FILE...      Rank pages, and controls summed across pages
  viewstate-lens diff A B          Show what changed between two states
  viewstate-lens open [URL]        Start a browser with the extension, on URL or on a demo

A FILE is a saved page, a request or response, a HAR or Fiddler file, a log entry,
a bare value or a report; or a folder or a pattern such as *.html. - is standard
input. For diff, shop.har#3 is that file's third state.

Options:
  --json                     Write the full report, ranking or diff as JSON
  --tree                     Show the controls with their values
  --find TEXT                Show the controls that hold a text
  --project DIR              The application's source: gives files, lines, edits and its key
  --max-chars N              Name only the states longer than N characters, and exit 1
  --baseline SITE_JSON       Compare with an earlier "site --json", and exit 1 if a page grew
  --machine-key WEB_CONFIG   Decrypt, or check the signature, with this file's <machineKey>
  --url URL                  The page's address or path, which ASP.NET 4.5 keys depend on
  --user-key TEXT            The page's ViewStateUserKey
  --class-name NAME          The ClassName in the page's directive
  -h, --help                 Show this
  -v, --version              Show the version

Exit codes: 0 read; 1 over --max-chars, or grown past --baseline;
2 a wrong call, an unreadable file or no view state.
`;

const OPTIONS = {
  json: { type: 'boolean' },
  project: { type: 'string' },
  'max-chars': { type: 'string' },
  baseline: { type: 'string' },
  'machine-key': { type: 'string' },
  url: { type: 'string' },
  'user-key': { type: 'string' },
  'class-name': { type: 'string' },
  tree: { type: 'boolean' },
  find: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

async function run(): Promise<void> {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: OPTIONS });
  const [command, ...rest] = positionals;
  if (values.help || values.version) {
    const { version } = JSON.parse(
      readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'),
    ) as { version: string };
    return print(values.help ? HELP : `${version}\n`);
  }
  // A check that is silently left out would let a build pass.
  if (values.baseline !== undefined && command !== 'site')
    throw new UserError('--baseline goes with the site command');
  if (command === 'site') {
    if (values['max-chars'] ?? values.tree ?? values.find)
      throw new UserError('--max-chars, --tree and --find go with the inspect command');
    return site(rest, values);
  }
  if (command === 'inspect') return inspect(rest, values);
  if (command === 'diff') return diff(rest, values);
  if (command === 'open') return open(rest[0]);
  throw new UserError(
    `${command ? `there is no command "${command}"` : 'a command is missing'}; see --help`,
  );
}

// The reader has had enough, as `head` does. That is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') printError(`cannot write: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? process.exitCode : EXIT.failed);
});

try {
  await run();
} catch (error) {
  printError((error as Error).message);
  process.exitCode = EXIT.failed;
}
