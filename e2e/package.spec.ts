// The product as a stranger gets it: the store zips, and the npm package by both ways of installing.
import { unzipSync } from 'fflate';
import { execFileSync, spawn } from 'node:child_process';
import { on, once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import WebSocket from 'ws';
import { until } from './support/devtools.ts';
import { expect, labelsState, test } from './support/fixtures.ts';
import { formWith } from './support/site.ts';
import { OFFLINE_FLAGS, testBrowser } from './support/test-browser.js';

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const NOT_SOURCE = /^(node_modules|dist|packages|test-results|\.git)$/;

let folder;
test.beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'viewstate-lens-package-'))));
test.afterEach(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));

/** Packing builds again, which must not pull dist/ from under the other tests. */
function copyOfSource() {
  const source = join(folder, 'source');
  for (const name of readdirSync('.'))
    if (!NOT_SOURCE.test(name)) cpSync(name, join(source, name), { recursive: true });
  return source;
}

function install(specifier) {
  const project = join(folder, 'project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', specifier);
  writeFileSync(join(project, 'page.html'), formWith(labelsState('Installed')));
  expect(run(project, 'node_modules/.bin/viewstate-lens', 'inspect', 'page.html')).toContain(
    'Text = "Installed"',
  );
  return project;
}

/** By a bare socket, as a driver that attaches to every page can hang while the browser starts. */
async function inServiceWorker(port, script) {
  const signal = AbortSignal.timeout(5000);
  const targets = await (await fetch(`http://127.0.0.1:${port}/json/list`, { signal })).json();
  // The page opens once the worker runs, and a debugger that comes sooner can hold the worker up.
  if (!targets.some(({ url }) => url.startsWith('http://127.0.0.1'))) return undefined;
  const socket = new WebSocket(
    targets.find(({ url }) => url.endsWith('/service-worker-loader.js')).webSocketDebuggerUrl,
  );
  socket.on('error', () => undefined);
  try {
    await once(socket, 'open', { signal });
    socket.send(
      JSON.stringify({
        id: 1,
        method: 'Runtime.evaluate',
        params: { expression: `(${script})()`, awaitPromise: true },
      }),
    );
    for await (const [message] of on(socket, 'message', { signal })) {
      const { id, result } = JSON.parse(message);
      if (id === 1) return result.exceptionDetails ? undefined : result.result.value;
    }
  } finally {
    socket.close();
  }
}

async function pinnedBadge() {
  const [tab] = await chrome.tabs.query({ url: 'http://127.0.0.1/*' });
  return (
    (await chrome.action.getUserSettings()).isOnToolbar &&
    chrome.action.getBadgeText({ tabId: tab.id })
  );
}

/** Runs a command that opens the test browser under the given name, headless and offline. */
async function whileOpen(cwd, browserName, [command, ...args], act) {
  const wrapper = join(folder, browserName);
  const flags = [...OFFLINE_FLAGS, '--headless', '--remote-debugging-port=0'].map(
    (flag) => `'${flag}'`,
  );
  writeFileSync(wrapper, `#!/bin/sh\nexec '${testBrowser()}' ${flags.join(' ')} "$@"\n`, {
    mode: 0o755,
  });
  const env = {
    ...process.env,
    VIEWSTATE_LENS_BROWSER: wrapper,
    DISPLAY: process.env.DISPLAY ?? ':0',
    TMPDIR: folder,
    PATH: `${resolve('node_modules/.bin')}:${process.env.PATH}`,
  };
  const child = spawn(command, args, { cwd, env });
  const exited = once(child, 'exit');
  const profiles = () => readdirSync(folder).filter((name) => name.startsWith('viewstate-lens-'));
  try {
    const portFile = await until(() =>
      profiles()
        .map((name) => join(folder, name, 'DevToolsActivePort'))
        .find(existsSync),
    );
    const port = await until(() => parseInt(readFileSync(portFile, 'utf8')));
    return await act((script) => until(() => inServiceWorker(port, script).catch(() => undefined)));
  } finally {
    child.kill();
    expect(await exited).toEqual([0, null]);
    expect(profiles()).toEqual([]);
  }
}

const badgeAfterOpen = (project, browserName, ...args) =>
  whileOpen(project, browserName, ['node_modules/.bin/viewstate-lens', 'open', ...args], (ask) =>
    ask(pinnedBadge),
  );

test('npm run dev loads the extension again each time that a source file is saved', async () => {
  const source = copyOfSource();
  symlinkSync(resolve('node_modules'), join(source, 'node_modules'));
  cpSync('dist', join(source, 'dist'), { recursive: true });
  const file = join(source, 'src/background/background.ts');
  const save = (line) => {
    writeFileSync(`${file}~`, `${readFileSync(file, 'utf8')}\n${line}`);
    renameSync(`${file}~`, file);
  };
  await whileOpen(source, 'chromium', ['node', 'scripts/dev.js'], async (ask) => {
    expect(await ask(pinnedBadge)).toBe('123k');
    save('globalThis.first = 1;');
    expect(await ask(() => globalThis.first)).toBe(1);
    save('globalThis.second = 2;');
    expect(await ask(() => globalThis.second)).toBe(2);
  });
});

test('the store zips hold the extension, and Mozilla’s linter finds no error', () => {
  expect(run('.', 'node', 'scripts/package.js', folder)).toContain('linter: 0 errors');
  const manifests = readdirSync(folder)
    .sort()
    .map((name) =>
      JSON.parse(Buffer.from(unzipSync(readFileSync(join(folder, name)))['manifest.json'])),
    );
  expect(manifests).toMatchObject([
    { background: { service_worker: expect.any(String) } },
    { background: { scripts: [expect.any(String)] } },
  ]);
  const manual = readFileSync('docs/privacy.md', 'utf8');
  for (const permission of manifests.flatMap((manifest) => manifest.permissions))
    expect(manual).toContain(`| \`${permission}\``);
});

test('from npm pack: the command line, the typed library, the schema and open', async ({
  site,
}) => {
  const source = copyOfSource();
  symlinkSync(resolve('node_modules'), join(source, 'node_modules'));
  const project = install(join(source, run(source, 'npm', 'pack', '--silent').trim()));

  writeFileSync(
    join(project, 'use.ts'),
    `
    import { decodeState } from 'viewstate-lens';
    import schema from 'viewstate-lens/report.schema.json' with { type: 'json' };
    const { status, controlCount } = decodeState('${labelsState('a', 'b')}');
    // @ts-expect-error The status has a type of its own.
    console.log([status === 'fine', status, controlCount, schema.title].join(' '));`,
  );
  run(
    project,
    resolve('node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--resolveJsonModule',
    'use.ts',
  );
  expect(run(project, 'node', 'use.js')).toBe('false decoded 3 ViewState Lens report\n');

  expect(await badgeAfterOpen(project, 'chromium')).toBe('123k');
  // By this name it is taken for a browser that ignores --load-extension.
  expect(
    await badgeAfterOpen(project, 'google-chrome', site.serve('/', formWith('A'.repeat(812)))),
  ).toBe('812');
});

test('from a git URL: the command line and open', async () => {
  const source = copyOfSource();
  run(source, 'git', 'init');
  run(source, 'git', 'add', '.');
  run(
    source,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--no-gpg-sign',
    '-m',
    'Source',
  );
  expect(await badgeAfterOpen(install(`git+${pathToFileURL(source)}`), 'chromium')).toBe('123k');
});
