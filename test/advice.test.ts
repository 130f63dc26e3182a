import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import {
  bag,
  container,
  control,
  gridView,
  listControl,
  pageState,
  pair,
  slots,
  webControl,
} from '../src/demo/values.ts';
import { encodePayload } from '../src/index.ts';
import { base64 } from './support/helpers.ts';
import { answerFor, formPage, label, repeater, signed, times } from './support/pages.ts';
import { reportOf, reportText } from './support/report.ts';

const rows = times(80, (row) => [`Order number ${row} of the month`, `Customer ${row} and sons`]);
const table = (extra: (row: number) => string = () => '', head = '') =>
  `<table id="gvOrders" rules="all"><tr><th>${head}</th></tr>${rows.map((cells, row) => `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}<td>${extra(row)}</td></tr>`).join('')}</table>`;
const postBack = (target, argument = '') =>
  `<a href="javascript:__doPostBack('${target}','${argument}')">Go</a>`;
const long = 'A long text that is stored. '.repeat(200);

test.each([
  ['read-only rows', table(), 'rebind', /bound on every request.*DataSourceID/],
  [
    'a sort link',
    table(undefined, postBack('gvOrders', 'Sort$Name')),
    'rebind',
    /Page_Load or PreRender/,
  ],
  ['a Delete link', table((row) => postBack('gvOrders', `Delete$${row}`)), 'risky', /wrong row/],
  ['an Edit link', table((row) => postBack('gvOrders', `Edit$${row}`)), 'risky', /can be edited/],
  [
    'a text box',
    table((row) => `<input name="gvOrders$ctl${row + 10}$txtCount">`),
    'risky',
    /do not rebind/,
  ],
  [
    'a link that another library posts',
    table((row) => `<a onclick="Fire(this,'gvOrders$ctl${row + 10}$lnkDrop','')">x</a>`),
    'risky',
    /have buttons/,
  ],
])('a grid with %s', (_, html, risk, advice) => {
  const { heavy } = answerFor({ 1: gridView(rows) }, html);
  expect(heavy).toMatchObject({ path: '3/1', risk, message: expect.stringMatching(advice) });
  expect(heavy.message).toMatch(/^GridView gvOrders is .*, with 80 rows\. /);
  if (risk === 'risky') expect(heavy.message).toMatch(/80 rows\. Keep its view state on/);
});

test('a bare value shows no buttons, so its grid is risky', () => {
  const [{ findings }] = reportOf(signed(pageState(control(null, [gridView(rows)])))).states;
  expect(findings[0]).toMatchObject({
    risk: 'risky',
    message: expect.stringContaining('open the page'),
  });
});

test('a row that is being edited, and a CommandArgument, are seen in the state', () => {
  const controlState = { gvOrders: slots(12, { 1: 4, 8: 1 }) };
  expect(answerFor({ 1: gridView(rows) }, table(), { controlState }).heavy.risk).toBe('risky');
  const items = rows.map(([text], row) => [
    label(text + text),
    webControl({ CommandArgument: `${row}` }),
  ]);
  const html = rows.map(([text]) => `<span>${text}${text}</span>`).join('');
  expect(answerFor({ 1: repeater(items) }, html).heavy.risk).toBe('risky');
  expect(answerFor({ 1: repeater(items.map(([text]) => [text])) }, html).heavy.risk).toBe('rebind');
});

test('a grid that is not rendered is never to be bound on every request', () => {
  const hidden = { 1: control(pair(bag({ Visible: false }), null), [gridView(rows)]) };
  const { heavy } = answerFor(hidden, '');
  expect(heavy).toMatchObject({ path: '3/1/0', risk: 'rebind' });
  expect(heavy.message).toContain('only while it is shown');
  expect(heavy.message).not.toContain('bound on every request');
});

test('a list that saves its selection has a change handler', () => {
  const options = times(200, (at) => `Depot number ${at}`);
  const html = `<select name="ddlDepot" id="ddlDepot">${options.map((text) => `<option>${text}`).join('')}</select>`;
  const withHandler = listControl(options, 0);
  expect(answerFor({ 1: withHandler }, html).heavy.risk).toBe('risky');
  const [base, items] = withHandler.children[0].children;
  const plain = control(container('Triplet', [base, items, null]));
  expect(answerFor({ 1: plain }, html).heavy).toMatchObject({
    risk: 'rebind',
    message: expect.stringContaining('fill it in Page_Init'),
  });
});

test('a page is safe only if nothing in it can post back', () => {
  const ids = (children, end) => {
    const { findings } = answerFor(children, table(), { end });
    return findings.filter(({ risk }) => risk === 'safe').map(({ id }) => id);
  };
  const grid = { 1: gridView(rows) };
  expect(ids(grid, '<a href="Next.aspx">Next</a>')).toEqual(['heavy-control', 'no-postback']);
  expect(answerFor(grid, table(), { end: '' }).findings[0].message).toMatch(
    /@ Page directive.*With that, the page gets [\d.]+ kB lighter/,
  );
  expect(ids(grid, '<input name="txtFind">')).toEqual([]);
  expect(ids(grid, postBack('lnkNext'))).toEqual([]);
  expect(ids({ ...grid, 3: webControl({ Visible: false }) }, '')).toEqual([]);
});

test('many small controls are no reason to turn off what holds them', () => {
  const texts = times(60, (at) => `Label ${at}: ${long.slice(0, 100)}`);
  const html = texts.map((text, at) => `<span id="lbl${at}">${text}</span>`).join('');
  const inMarkup = Object.fromEntries(texts.map((text, at) => [at * 2 + 1, label(text)]));
  const spread = answerFor({ 5: control(null, inMarkup) }, html);
  expect(spread.heaviest[0].path).toMatch(/^3\/5\/\d+$/);
  expect(spread.findings[0]).toMatchObject({ id: 'many-small-controls', path: '' });

  const { heavy } = answerFor({ 5: control(null, texts.map(label)) }, html);
  expect(heavy.path).toBe('3/5');
  expect(heavy.message).toMatch(/Leave its view state on.*Controls\.Add/);
});

test('a large ViewState key is its owner’s, and both of its cases are given', () => {
  const userControl = control(pair(bag({ Rows: long }), null), { 1: label('Total') });
  const { heavy } = answerFor({ 7: userControl }, '');
  expect(heavy).toMatchObject({ path: '3/7', risk: 'risky' });
  expect(heavy.message).toMatch(/ViewState\["Rows"\].*only reads it.*Session/);
  expect(heavy.message).not.toContain('EnableViewState');
});

test('a control that a template repeats is one line, and its saving is that of all copies', () => {
  const texts = [long.repeat(3), long, long.slice(0, 900)].map((text, at) => `${at} ${text}`);
  const html = texts
    .map((text, at) => `<span id="rptNews_ctl0${at}_lblBody">${text}</span>`)
    .join('');
  const page = (withBodies) => ({
    1: repeater(
      texts.map((text, at) => ({ 1: label(`No. ${at}`), ...(withBodies && { 3: label(text) }) })),
    ),
  });
  const { heaviest, heavy, chars } = answerFor(page(true), html);
  expect(heaviest[0]).toMatchObject({ path: '3/1/0/3', count: 3 });
  expect(heaviest[0].bytes).toBeGreaterThan(texts.join('').length);
  expect(heaviest.filter(({ path }) => path.endsWith('/3'))).toHaveLength(1);
  expect(heavy.message).toMatch(/^Label lblBody is .* in 3 copies.*It lies in Repeater rptNews/);
  expect(heavy.savesChars).toBe(chars - answerFor(page(false), html).chars);
});

test('a Literal is quoted and placed, and is not the first element in its text', () => {
  const markup = `<div id="menu"><p>${long}</p></div>`;
  const { heavy, at } = answerFor(
    { 1: label('Our shop'), 3: control(bag({ Text: markup })) },
    `<span id="lblTitle">Our shop</span><div id="side">${markup}</div>`,
  );
  expect(at('3')).toMatchObject({ kind: 'Literal', insideId: 'side' });
  expect(at('3').id ?? at('3').elementId).toBeUndefined();
  expect(heavy.message).toMatch(
    /^Literal “<div id="menu"><p>A long.*” in #side .*after Label lblTitle/,
  );
});

test('an encrypted page names its grids and lists as suspects, also once reopened', () => {
  const list = `<select name="ddlPort" id="ddlPort">${'<option>Dover'.repeat(40)}</select>`;
  const page = formPage(base64(randomBytes(6400)), table() + list);
  const { findings } = reportOf(page).states[0];
  expect(findings).toMatchObject([
    {
      id: 'suspects',
      message: expect.stringMatching(/^Suspects.*gvOrders \(80 rows\).*ddlPort \(40 items\)/),
    },
  ]);
  expect(reportOf(reportText(page)).states[0].findings).toEqual(findings);
});

test('a reopened report gives the same risk', () => {
  const state = signed(pageState(control(null, [gridView(rows)])));
  for (const html of [table(), table((row) => postBack('gvOrders', `Delete$${row}`))])
    expect(reportOf(reportText(formPage(state, html))).states[0].findings).toEqual(
      reportOf(formPage(state, html)).states[0].findings,
    );
});

test('compressed state is unsigned unless a signature lies inside or after the stream', () => {
  const payload = encodePayload(pageState(control(null, [gridView(rows)])));
  const mac = Buffer.alloc(20, 7);
  const isWarned = (...parts) =>
    reportOf(formPage(base64(Buffer.concat(parts)), '')).states[0].findings.some(
      ({ id }) => id === 'unsigned',
    );
  expect(isWarned(gzipSync(payload))).toBe(true);
  expect(isWarned(gzipSync(payload), Buffer.alloc(300))).toBe(true);
  expect(isWarned(gzipSync(Buffer.concat([payload, mac])))).toBe(false);
  expect(isWarned(gzipSync(payload), mac)).toBe(false);
});
