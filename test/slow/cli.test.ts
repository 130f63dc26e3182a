// Runs the built program, as a user or a CI job would.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { demoPage, demoState } from '../../src/demo/page.ts';
import { writeDemoProject } from '../../src/demo/project.ts';
import { control, pageState, webControl } from '../../src/demo/values.ts';
import { harOf, pageWith } from '../support/har.ts';
import { machineKeyOf, stateOf, vectors } from '../support/helpers.ts';
import { schemaErrors } from '../support/schema.ts';

const PROGRAM = resolve('dist/node/cli/main.js');
const folder = mkdtempSync(join(tmpdir(), 'viewstate-lens-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

const file = (name, content) => (writeFileSync(join(folder, name), content), name);
const run = (args, options = {}) =>
  spawnSync(process.execPath, [PROGRAM, ...args], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 1e9,
    ...options,
  });
const model = (rowCount, clicks = 0) => ({ clicks, region: 0, rowCount });
const heavy = file('heavy.html', demoPage(model(500)));
const light = file('light.html', demoPage(model(2)));
const emptyFolder = mkdtempSync(join(folder, 'empty-'));

test('inspect names the heaviest control and what to change', () => {
  const { status, stdout, stderr } = run(['inspect', heavy]);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^__VIEWSTATE: 123,\d{3} characters, \d\d% of the page/);
  expect(stdout).toMatch(/100% {2}GridView Orders[^]*EnableViewState="false"[^]*kB lighter/);
});

test('--json reads standard input and writes a report that fits the schema', () => {
  const report = JSON.parse(run(['inspect', '-', '--json'], { input: demoState(model(2)) }).stdout);
  expect(report.states).toMatchObject([{ status: 'decoded', controlCount: 26 }]);
  expect(schemaErrors(report)).toEqual([]);
});

test('--max-chars names only the pages over the limit, with their heaviest controls', () => {
  const { status, stdout } = run(['inspect', light, heavy, '--max-chars', '10000']);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^heavy.html __VIEWSTATE: 123,\d+ characters, over the limit of 10,000\n.*\n.*GridView/,
  );
  expect(stdout).toContain('Checked 2 states: 1 over');
  expect(stdout).not.toContain('light.html');
});

test('a state of exactly the limit passes', () => {
  const { length } = demoState(model(2));
  expect(
    [length, length - 1].map((limit) => run(['inspect', light, `--max-chars=${limit}`]).status),
  ).toEqual([0, 1]);
});

test('--max-chars names each page of a HAR file once, and keeps --json clean', () => {
  const har = file(
    'shop.har',
    harOf(
      { url: 'http://localhost/Light.aspx', response: demoPage(model(2)) },
      { response: demoPage(model(500)) },
      { post: { __VIEWSTATE: demoState(model(500)) }, response: demoPage(model(500)) },
    ),
  );
  const { status, stdout, stderr } = run(['inspect', har, '--max-chars', '10000', '--json']);
  expect(status).toBe(1);
  expect(stderr.match(/http:\S+/g)).toEqual(['http://localhost/Shop/Orders.aspx']);
  expect(schemaErrors(JSON.parse(stdout))).toEqual([]);
});

test.each([
  [[], 'a command is missing'],
  [['decode'], 'no command "decode"'],
  [['inspect'], 'needs a file'],
  [['inspect', light, '--jason'], '--jason'],
  [['inspect', light, '--max-chars', '10k'], 'whole number'],
  [['inspect', 'absent.html'], 'absent.html: there is no such file'],
  [['inspect', emptyFolder], 'it is a folder with no file'],
  [['inspect', '*.absent'], '*.absent: there is no such file'],
  [['inspect', light, '--tree', '--json'], 'each go without'],
  [['inspect', file('plain.html', '<html><p>Hello')], 'holds no ASP.NET view state'],
  [['inspect', heavy, 'absent.html', '--max-chars', '1'], 'no such file'],
  [['diff', light], 'two files'],
  [['open', '--', '--disable-web-security'], 'not an http or https address'],
])('%j exits 2 with the cause', (args, cause) => {
  expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test('--json still prints a report for a file without state', () => {
  const { status, stdout } = run([
    'inspect',
    file('jsf.html', pageWith({ 'javax.faces.ViewState': '1:2' })),
    '--json',
  ]);
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({ states: [], message: expect.stringContaining('JSF') });
});

test('diff shows the one changed label', () => {
  const clicked = file('clicked.html', demoPage(model(2, 7)));
  expect(run(['diff', light, clicked]).stdout).toContain(
    'Label Clicks  Text: "Clicks: 0" → "Clicks: 7"',
  );
  expect(JSON.parse(run(['diff', light, clicked, '--json']).stdout).changes).toContainEqual({
    path: '0/3/1/5',
    change: 'changed',
    key: 'Text',
    before: 'Clicks: 0',
    after: 'Clicks: 7',
    bytes: 0,
  });
});

test('inspect numbers a HAR file’s states, and diff takes them by number', () => {
  const post = { __VIEWSTATE: demoState(model(2)), ctl00$Main$Count: 'Count' };
  const har = file(
    'click.har',
    harOf({ response: demoPage(model(2)) }, { post, response: demoPage(model(2, 1)) }),
  );
  expect(run(['inspect', har]).stdout).toMatch(
    /postback {2}200 .*ctl00\$Main\$Count {2}sent #2 .* received #3/,
  );
  expect(run(['diff', `${har}#2`, `${har}#3`])).toMatchObject({
    stdout: expect.stringContaining('"Clicks: 0" → "Clicks: 1"'),
    stderr: '',
  });
  expect(run(['diff', har, light]).stderr).toContain('has 3 states, and the first is compared');
  expect(run(['diff', `${har}#4`, light])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('only 3 states'),
  });
});

test('diff warns of a damaged state', () => {
  expect(run(['diff', light, file('cut.txt', demoState(model(2)).slice(0, 400))]).stderr).toContain(
    'only a part of cut.txt',
  );
});

test('--machine-key opens an encrypted state, warns, and leaves the key out', () => {
  const vector = vectors('protected').find(
    ({ scheme, viewStateUserKey }) => scheme === '4.5' && viewStateUserKey,
  );
  const config = file('web.config', `<configuration>${machineKeyOf(vector)}</configuration>`);
  const { status, stdout, stderr } = run(
    [
      'inspect',
      '-',
      '--json',
      '--machine-key',
      config,
      '--url',
      `localhost:5000${vector.urlPath}`,
      '--user-key',
      vector.viewStateUserKey,
    ],
    { input: vector.viewState },
  );
  expect([status, JSON.parse(stdout).states[0].status]).toEqual([0, 'decoded']);
  expect(schemaErrors(JSON.parse(stdout))).toEqual([]);
  expect(stderr).toContain('was encrypted');
  expect(stdout).not.toContain(vector.validationKey);
});

test('--help and --version', () => {
  expect(run(['--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--max-chars N'),
  });
  expect(run(['--version']).stdout).toBe(
    `${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`,
  );
});

test.runIf(process.platform === 'linux')('colour is for a terminal without NO_COLOR', () => {
  // util-linux's script gives the program a real terminal.
  const inTerminal = (NO_COLOR) =>
    spawnSync(
      'script',
      ['-qc', `"${process.execPath}" "${PROGRAM}" inspect ${light}`, '/dev/null'],
      { cwd: folder, encoding: 'utf8', env: { ...process.env, TERM: 'xterm', NO_COLOR } },
    ).stdout;
  expect(inTerminal('')).toContain('\x1b[1m__VIEWSTATE');
  expect(inTerminal('1')).toMatch(/^__VIEWSTATE\P{Cc}+\r\n/u);
  expect(inTerminal('1')).not.toContain('\x1b');
});

test('control characters never reach the terminal raw', () => {
  const nasty = '\x1b]0;title\x07\x1b[2J\x9b31m\x7f\u202e\b';
  const stateWith = (Text) =>
    stateOf(
      pageState(control(null, [webControl({ Text, [nasty]: 1 })]), { [nasty]: 'x'.repeat(5000) }),
    );
  const [first, second] = [nasty, `${nasty}!`].map((Text, at) =>
    file(
      `nasty${at}.html`,
      pageWith({ [`__VIEWSTATE`]: stateWith(Text) }, `<span id="a${nasty}">${Text}</span>`),
    ),
  );
  for (const args of [
    ['inspect', first],
    ['inspect', first, '--json'],
    ['inspect', first, '--max-chars', '1'],
    ['inspect', nasty],
    ['diff', first, second],
    ['diff', first, second, '--json'],
  ]) {
    const { stdout, stderr } = run(args);
    expect(stdout + stderr).toContain('\\u001b');
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  }
});

test.each([
  [[], 0],
  [['--max-chars', '1'], 1],
])('a closed pipe ends it quietly, with %j', async (flags, code) => {
  const child = spawn(process.execPath, [PROGRAM, 'inspect', heavy, '--json', ...flags], {
    cwd: folder,
  });
  child.stdout.once('readable', () => setImmediate(() => child.stdout.destroy()));
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect([status, stderr]).toEqual([code, '']);
});

test.runIf(process.platform === 'linux')(
  'with no display, open tells how to load the extension by hand',
  () => {
    const { stdout } = run(['open'], { env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' } });
    expect(stdout).toMatch(/no display[^]*Load unpacked[^]*dist\/chrome/);
  },
);

test('inspect shows each page of a HAR file, also where two have one state', () => {
  const visit = (name) => ({ url: `http://localhost/${name}.aspx`, response: demoPage(model(2)) });
  const { stdout } = run([
    'inspect',
    file('twins.har', harOf(visit('One'), visit('Two'), visit('One'))),
  ]);
  expect(stdout.match(/^#\d \S+/gm)).toEqual([
    '#1 http://localhost/One.aspx',
    '#2 http://localhost/Two.aspx',
  ]);
});

test('--project gives the file, the line and the edit, and skips what a build wrote', async () => {
  await writeDemoProject(join(folder, 'solution/Shop'));
  mkdirSync(join(folder, 'solution/Shop/obj'));
  file('solution/Shop/obj/Orders.aspx', '<%');
  file('solution/Shop/Broken.aspx', '<%');
  const { status, stdout, stderr } = run(['inspect', heavy, '--project', 'solution']);
  expect([status, stderr]).toEqual([
    0,
    'viewstate-lens: warning: Shop/Broken.aspx: line 1: <% is never closed\n',
  ]);
  expect(stdout).toMatch(
    /GridView Orders \(Orders.aspx:13\)[^]*Safe to turn off[^]*\+ <asp:GridView ID="Orders" runat="server" EnableViewState="false"/,
  );
  expect(
    run(['inspect', heavy, '--json', '--project', join(folder, 'solution')]).stdout,
  ).not.toContain(folder);
  expect(run(['inspect', heavy, '--project', 'solution/Shop/obj/none']).status).toBe(2);
});

test('a pattern and a folder stand for their files, as cmd leaves that to the program', () => {
  mkdirSync(join(folder, 'saved (1)', 'a_files'), { recursive: true });
  for (const name of ['a.html', 'b.HTML']) file(`saved (1)/${name}`, demoPage(model(2)));
  file('saved (1)/a_files/frame.htm', '<p>No state</p>');
  for (const written of ['saved (1)\\*.html', 'saved (1)']) {
    const { status, stdout } = run(['inspect', written, '--json']);
    expect([status, ...JSON.parse(stdout).states.map((state) => state.file)]).toEqual([
      0,
      join('saved (1)', 'a.html'),
      join('saved (1)', 'b.HTML'),
    ]);
  }
});

test('--tree shows the controls with their values, and --find those that hold a text', () => {
  expect(run(['inspect', light, '--tree']).stdout).toMatch(
    /GridView Orders.*\n[^]* {8}Text = "SO-1000001"/,
  );
  expect(run(['inspect', light, '--find', 'so-1000002']).stdout).toMatch(
    /\n {2}\S.* in Orders {2}Text = "SO-1000002"\n$/,
  );
  expect(run(['inspect', light, '--find', 'absent']).stdout).toContain('No value holds "absent"');
});

test.skipIf(process.platform === 'win32')(
  'a browser that exits at once is an error, and is told not to start itself again',
  () => {
    const browser = join(folder, 'browser');
    writeFileSync(browser, '#!/bin/sh\necho "$@" > "$0.flags"\n', { mode: 0o755 });
    const env = { ...process.env, DISPLAY: ':0', VIEWSTATE_LENS_BROWSER: browser };
    expect(run(['open', 'http://127.0.0.1/'], { env })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('exited at once'),
    });
    expect(readFileSync(`${browser}.flags`, 'utf8')).toContain(
      '--edge-skip-compat-layer-relaunch --do-not-de-elevate',
    );
  },
);
