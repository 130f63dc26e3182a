// Runs the built program on a site, as a CI job would.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { harOf } from '../support/har.ts';
import { machineKeyOf, vectors } from '../support/helpers.ts';
import { shopFiles, shopPage } from '../support/shop.ts';

const root = mkdtempSync(join(tmpdir(), 'viewstate-lens-site-'));
afterAll(() => rmSync(root, { recursive: true }));
const run = (...args) =>
  spawnSync(process.execPath, [resolve('dist/node/cli/main.js'), ...args], {
    cwd: root,
    encoding: 'utf8',
  });
function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, folder, name)), { recursive: true });
    writeFileSync(join(root, folder, name), content);
  }
  return folder;
}

test('many pages are ranked with their project, and a file that cannot be read stops nothing', () => {
  const names = Array.from({ length: 120 }, (_, at) => `Page${at}`);
  const pages = write('many', {
    ...Object.fromEntries(names.map((name) => [`${name}.html`, shopPage(name, { rows: 5 })])),
    'cut.har': '{"log":{"entries":[',
    'notes.txt': 'Not a page.',
  });
  const { status, stdout, stderr } = run(
    'site',
    pages,
    'absent.html',
    '--project',
    write('source', shopFiles(names)),
  );
  expect(stdout).toMatch(
    /^120 pages[^]*DropDownList ddlPorts {2}Site.master:3 {2}on 120 pages\n.*Safe to turn off[^]*\+ <asp:DropDownList/,
  );
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/cut\.har.*cut short/),
    expect.stringMatching(/absent\.html.*no such file/),
  ]);
  expect(status).toBe(2);
});

test('what is missing from a ranking or a check is said', () => {
  const html = shopPage('One');
  const served = { response: html };
  const post = { __VIEWSTATE: /value="([^"]+)"/.exec(html)[1] };
  write('.', {
    'whole.har': harOf(served),
    'half.har': harOf(served, served).slice(0, -500),
    'bare.har': harOf({ post }),
    'other.json': run('site', write('other', { 'a.html': shopPage('Two') }), '--json').stdout,
  });
  const said = (status, pattern) => ({ status, stderr: expect.stringMatching(pattern) });
  expect(run('site', 'whole.har')).toMatchObject({ status: 0, stderr: '' });
  expect(run('site', 'half.har')).toMatchObject({ ...said(2, /half\.har.*cut short/), stdout: '' });
  expect(run('inspect', 'half.har').stdout).toMatch(/cut short[^]*GridView/);
  expect(run('site', 'bare.har')).toMatchObject(said(0, /only the states that were posted/));
  expect(run('site', 'whole.har', '--baseline', 'other.json')).toMatchObject(
    said(0, /nothing was checked/),
  );
  const foreign = write('foreign', { 'A.aspx': '<%@ Page %><form runat="server"></form>' });
  expect(run('site', 'whole.har', '--project', foreign)).toMatchObject(
    said(0, /matches 0 of 1 page/),
  );
});

test('encrypted pages are said to be missing, and so is a key that opens none', () => {
  const [vector] = vectors('protected').filter(({ scheme }) => scheme === '4.5');
  write('.', {
    'locked.html': `<form><input type="hidden" name="__VIEWSTATE" value="${vector.viewState}"></form>`,
    'web.config': machineKeyOf({ ...vector, validationKey: 'AB'.repeat(64) }),
  });
  expect(run('site', 'locked.html').stderr).toMatch(/1 encrypted page.*Pass --project/);
  expect(run('site', 'locked.html', '--machine-key', 'web.config').stderr).toMatch(
    /1 encrypted page.*No key that was given opens/,
  );
});

test('a report ranks as the pages that it was made of', () => {
  const pages = write('two', { 'a.html': shopPage('One'), 'b.html': shopPage('Two', { rows: 9 }) });
  write('.', { 'report.json': run('inspect', pages, '--json').stdout });
  const direct = run('site', pages, '--json').stdout;
  expect(JSON.parse(direct).pages).toHaveLength(2);
  expect(run('site', 'report.json', '--json').stdout).toBe(direct);
});

test('--baseline fails on growth alone, also from a file that PowerShell wrote', () => {
  const before = write('before', {
    'a.html': shopPage('One'),
    'b.html': shopPage('Two'),
    'c.html': shopPage('Gone'),
  });
  write('.', {
    'base.json': Buffer.from(`\ufeff${run('site', before, '--json').stdout}`, 'utf16le'),
  });
  const after = write('after', {
    'b.html': shopPage('Two', { rows: 5 }),
    'd.html': shopPage('New'),
  });
  expect(run('site', after, '--baseline', 'base.json')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /Shrank:\n.*Two\.aspx[^]*New pages:\n.*New\.aspx\nMissing pages:\n.*Gone[^]*No page grew/,
    ),
  });
  write(after, { 'a.html': shopPage('One', { rows: 100 }) });
  const grown = run('site', after, '--baseline', 'base.json', '--json');
  expect([grown.status, JSON.parse(grown.stdout).pages.length]).toEqual([1, 3]);
  expect(grown.stderr).toMatch(
    /^Grew past the limit:\n.*One\.aspx[^]*\+.*GridView GridView1, One\.aspx/,
  );
  expect(run('inspect', after, '--baseline', 'base.json').status).toBe(2);
});
