import { describe, expect, test } from 'vitest';
import { demoPage } from '../src/demo/page.ts';
import { bag, control, gridView, listControl, pageState } from '../src/demo/values.ts';
import { inspectInput, readInput } from '../src/index.ts';
import { compareSites } from '../src/site/baseline.ts';
import { servedStates } from '../src/site/pages.ts';
import { rankSite } from '../src/site/rank.ts';
import { readBaseline, siteJson } from '../src/site/site-json.ts';
import { weigh } from '../src/site/weigh.ts';
import { formPage, label, signed, times } from './support/pages.ts';
import { projectOf } from './support/project.ts';
import { shopFiles, shopPage } from './support/shop.ts';

const rank = (pages, project?) =>
  siteJson(
    rankSite(
      Object.entries(pages).flatMap(([name, html]) =>
        [...inspectInput(readInput(html), project)].map((inspection) => ({
          ...(name.startsWith('http') ? { url: name } : { file: name }),
          weighed: weigh(inspection),
          place: undefined,
        })),
      ),
    ),
  );
const NAMES = ['One', 'Two', 'Three', 'Four'];
const shop = Object.fromEntries(NAMES.map((name) => [`${name}.html`, shopPage(name)]));
const summary = ({ controls }) => controls.map(({ id, pages }) => `${id} ${pages}`);

test('without a project, only the master page’s control is one across pages', () => {
  const site = rank(shop);
  expect(summary(site)).toEqual(['ddlPorts 4', ...NAMES.map(() => 'GridView1 1')]);
  const [own] = rank({ 'One.html': shop['One.html'] }).controls.filter(
    ({ id }) => id === 'ddlPorts',
  );
  expect(site.controls[0]).toMatchObject({ bytes: own.bytes * 4, risk: 'rebind' });
  expect(site.controls[0].savesChars).toBeGreaterThan(own.bytes * 4);
});

test('with it, a control is known by its source, and has its edit', async () => {
  const site = rank(shop, await projectOf(shopFiles(NAMES)));
  expect(site.pages.map(({ page }) => page).sort()).toEqual(
    NAMES.map((name) => `${name}.aspx`).sort(),
  );
  expect(site.controls[0]).toMatchObject({
    source: { file: 'Site.master', line: 3 },
    pages: 4,
    edit: { after: expect.stringContaining('EnableViewState="false"') },
  });
  expect(new Set(site.controls.map(({ source }) => source.file)).size).toBe(5);
});

test('a page is its address without the query, in any case, and counts with its largest state and worst risk', () => {
  const site = rank({
    'http://shop/One.aspx?id=1': shopPage('One', { rows: 10, hasCommands: true }),
    'http://shop/(S(abc123))/ONE.aspx#top': shopPage('One', { rows: 90 }),
  });
  const largest = rank({ 'One.html': shopPage('One', { rows: 90 }) });
  expect(site.pages).toEqual([{ ...largest.pages[0], url: 'http://shop/One.aspx' }]);
  expect(largest.controls[0]).toMatchObject({ id: 'GridView1', risk: 'rebind' });
  expect(site.controls[0]).toMatchObject({
    pages: 1,
    bytes: largest.controls[0].bytes,
    risk: 'risky',
  });
});

describe('a saved page', () => {
  const page = (action, generator = 'AAAAAAAA') =>
    demoPage({ clicks: 0, region: 0, rowCount: 2 })
      .replace('./Orders.aspx', action)
      .replace('<h1>', `<input type="hidden" name="__VIEWSTATEGENERATOR" value="${generator}">`);
  const urls = (pages) =>
    rank(pages)
      .pages.map(({ url }) => url)
      .sort();
  // What ASP.NET writes for /Default.aspx.
  const IN_ROOT = 'CA0B0334';

  test('is known by its action, or else by its file, in any order', () => {
    const pages = Object.entries({
      'admin\\3.html': page('./Default.aspx', 'BBBBBBBB'),
      'a/1.html': page('./Default.aspx?x=1', IN_ROOT),
      'a/2.html': page('default.aspx', IN_ROOT),
      'a/home.html': page('./'),
      'b/home.html': page(''),
      'b/other.html': page('./'),
    });
    const inOthers = ['a/home.html', 'admin/3.html', 'b/home.html'];
    expect(urls(Object.fromEntries(pages))).toEqual(['Default.aspx', ...inOthers, 'other.html']);
    expect(urls(Object.fromEntries(pages.toReversed()))).toEqual([
      ...inOthers,
      'default.aspx',
      'other.html',
    ]);
  });

  test('is the browsed page that the same file served at that address', () => {
    expect(
      urls({
        'same.html': page('./Orders.aspx'),
        'http://shop/Orders.aspx?id=1': page('./Orders.aspx'),
        'otherFolder.html': page('./Orders.aspx', 'BBBBBBBB'),
        'otherRoute.html': page('./open'),
      }),
    ).toEqual(['Orders.aspx', 'http://shop/Orders.aspx', 'open']);
  });

  test('that is an UpdatePanel’s response has an action too', () => {
    const state = signed(pageState(control(null, { 1: label('Some text') })));
    const delta = `1|#||4|${state.length}|hiddenField|__VIEWSTATE|${state}|10|formAction||./One.aspx|`;
    expect(urls({ 'delta.txt': delta })).toEqual(['One.aspx']);
  });
});

describe('which controls are a master page’s', () => {
  const items = times(40, (at) => `Harbour number ${at}`);
  const select = (attributes) =>
    `<select ${attributes}>${items.map((item) => `<option>${item}`).join('')}</select>`;
  const merged = (inMaster, body) => {
    const page = formPage(signed(pageState(control(null, { 0: inMaster }))), body);
    return rank({ 'a.html': page, 'b.html': page }).controls[0].pages === 2;
  };
  const under = (depth, leaf) =>
    depth === 0 ? leaf : control(null, { 1: under(depth - 1, leaf) });

  test.each([
    ['ctl00$ddl', 2, true],
    ['ctl00$Main$ddl', 3, false],
    ['ctl00$ctl00$Main$ddl', 4, true],
    ['ctl00$ctl00$Main$Inner$ddl', 5, false],
    ['ctl00$Header$ddl', 3, false],
    ['ddl', 2, false],
  ])('%s', (uniqueId, depth, isMerged) => {
    const body = select(`name="${uniqueId}" id="${uniqueId.replaceAll('$', '_')}"`);
    expect(merged(under(depth, listControl(items, 0)), body)).toBe(isMerged);
  });

  test('one whose id alone is in the page, but not a page’s own with a static id', () => {
    const text = items.join(', ');
    const body = `<span id="lblNews">${text}</span><input name="ctl00$txtFind"><select name="ctl00$Main$ddl"><option>Only this</select>`;
    const form = (children) => control(null, { 3: control(null, children) });
    const list = listControl(['Only this'], 0);
    expect(merged(form({ 1: label(text), 5: control(null, { 1: list }) }), body)).toBe(true);
    expect(merged(form({ 5: control(null, { 1: label(text), 3: list }) }), body)).toBe(false);
  });
});

test('a control that is nameless in one state of its page is not listed twice', () => {
  const rows = times(30, (row) => [`Order number ${row}`]);
  const state = signed(pageState(control(null, { 3: control(null, { 1: gridView(rows) }) })));
  const table = `<table id="gv">${rows.map(([text]) => `<tr><td>${text}`).join('')}</table>`;
  expect(summary(rank({ 'http://a/?1': state, 'http://a/?2': formPage(state, table) }))).toEqual([
    'gv 1',
  ]);
});

test('nor is a list that one state hides, or a nameless control under another master page', () => {
  const items = times(40, (at) => `Harbour number ${at}`);
  const stateAt = (index) =>
    signed(pageState(control(null, { [index]: control(null, { 1: listControl(items, 0) }) })));
  const select = `<select name="ddl" id="ddl">${items.map((item) => `<option>${item}`).join('')}</select>`;
  expect(
    summary(rank({ 'http://a/?1': stateAt(3), 'http://a/?2': formPage(stateAt(3), select) })),
  ).toEqual(['ddl 1']);
  expect(rank({ 'http://a/?1': stateAt(3), 'http://a/?print': stateAt(5) }).controls).toHaveLength(
    1,
  );
  const two = signed(
    pageState(control(null, { 1: listControl(items, 0), 3: listControl(items.toReversed(), 0) })),
  );
  expect(rank({ 'http://a/': two }).controls).toHaveLength(2);
});

test('a heavy key follows its holder’s name, as a narrow column cuts a title at the end', () => {
  const state = signed(pageState(control(bag({ Report: 'A long text. '.repeat(200) }))));
  expect(rank({ 'a.html': formPage(state, '') }).controls[0].title).toBe(
    'Page, ViewState["Report"]',
  );
});

test('a posted state counts only where its page’s response is missing', () => {
  const [copy, only, damaged, other] = times(4, () => ({}));
  const served = { url: 'A' };
  const exchanges = [
    { kind: 'load', url: 'A', received: served },
    { kind: 'postback', url: 'A', served, sent: copy },
    { kind: 'postback', url: 'B', sent: only },
    { kind: 'postback', url: 'C', sent: damaged, httpStatus: 500 },
    { kind: 'cross-page', url: 'D', sent: other },
  ];
  expect(
    servedStates([served, copy, only, damaged, other], exchanges).map(({ url }) => url),
  ).toEqual(['A', 'B']);
});

describe('against a baseline', () => {
  const site = (sizes) => ({
    format: 'viewstate-lens-site',
    version: 1,
    pages: Object.entries(sizes).map(([url, chars]) => ({ url, chars })),
    controls: [],
  });

  test.each([
    [20_000, 22_000, false],
    [20_000, 22_001, true],
    [100, 1100, false],
    [100, 1101, true],
  ])('from %i to %i fails: %s', (before, after, fails) => {
    expect(compareSites(site({ a: before }), site({ A: after })).pages[0].isOverLimit).toBe(fails);
  });

  test('a page is found again on another port, and the others are new or missing', () => {
    expect(
      compareSites(site({ 'http://a:1/x': 5, old: 1 }), site({ 'http://a:2/x': 3, new: 9e6 })),
    ).toMatchObject({
      pages: [{ before: 5, after: 3 }],
      added: [{ url: 'new' }],
      missing: [{ url: 'old' }],
    });
  });

  test.each([
    ['{"format":"viewstate-lens-si', /cut short/],
    ['{"format":"viewstate-lens","version":1}', /not what/],
    [JSON.stringify({ ...site({}), version: 2 }), /later version/],
    [JSON.stringify({ ...site({}), version: '1' }), /version is missing or wrong/],
    [JSON.stringify(site({ a: 'big' })), /pages.0.chars/],
  ])('%s is refused', (text, reason) => expect(readBaseline(text)).toMatch(reason));
});
