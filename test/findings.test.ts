import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { demoPage } from '../src/demo/page.ts';
import {
  bag,
  container,
  control,
  gridView,
  pageState,
  slots,
  webControl,
} from '../src/demo/values.ts';
import { decodeState, encodePayload } from '../src/index.ts';
import { harOf, pageWith } from './support/har.ts';
import { base64, vectors } from './support/helpers.ts';
import { label, signed } from './support/pages.ts';
import { reportOf } from './support/report.ts';

const pageOf = (children, own = null, controlState?) =>
  pageState(control(own, children), controlState);
const findingsOf = (root, html?) =>
  reportOf(pageWith({ __VIEWSTATE: signed(root) }, html)).states[0].findings;
const find = (id, root, html?) => findingsOf(root, html).find((finding) => finding.id === id);

const rows = Array.from({ length: 300 }, (_, row) => [`row number ${row}`, 'cell']);
const stored = (name) => ({
  type: 'Binary',
  raw: decodeState(
    vectors('binary-objects').find((vector) => vector.name === name).base64.aspnet2,
  ).tree.raw(1),
});

test('a small, healthy page gets none', () => {
  expect(reportOf(demoPage({ clicks: 1, region: 0, rowCount: 5 })).states[0].findings).toEqual([]);
  expect(
    findingsOf(
      pageOf([
        label('Select a size from the list, then press OK.'),
        label('See http://example.test/a/b'),
      ]),
    ),
  ).toEqual([]);
});

test('a heavy control’s saving leaves out its control state and its emptied containers', () => {
  const controlState = { Grid: slots(12, { 8: 3 }) };
  const heavy = pageOf(
    { 1: label('stays'), 3: control(null, [gridView(rows)]) },
    null,
    controlState,
  );
  const without = pageOf({ 1: label('stays') }, null, controlState);
  expect(find('heavy-control', heavy)).toMatchObject({
    path: '3/0',
    savesChars: signed(heavy).length - signed(without).length,
    message: expect.stringMatching(/^GridView .* with 300 rows/),
  });
});

const long = 'A long text that is stored. '.repeat(200);

test.each([
  ['heavy-control', pageOf([], bag({ Report: long })), /ViewState\["Report"\]/],
  ['rendered-and-stored', pageOf([label(long)]), /Label Intro/, `<span id="Intro">${long}</span>`],
  ['repeated-value', pageOf(Array(60).fill(label(long.slice(0, 200)))), /60 times/],
  ['stored-dataset', pageOf([], bag({ Data: stored('DataSet') })), /DataSet/],
  [
    'stored-object',
    pageOf(Array(40).fill(webControl({ Item: stored('class with fields') }))),
    /40 stored/,
  ],
  [
    'app-web-type',
    pageOf([
      webControl({
        Mode: {
          type: 'Enum',
          qualifiedType: 'Orders+Mode, App_Web_k3j2h1, Version=0.0.0.0',
          value: 1,
        },
      }),
    ]),
    /App_Web_k3j2h1/,
  ],
  [
    'large-control-state',
    pageOf([], null, {
      Grid: slots(12, {
        7: container(
          'Array',
          rows.map(([key]) => slots(1, { 0: key })),
          'System.Object',
        ),
      }),
    }),
    /DataKeys of Grid/,
  ],
  ['compression', pageOf([label(long.repeat(5))]), /gzip would shrink/],
  ['request-limit', pageOf([label('x'.repeat(2_500_000))]), /4 MB/],
  [
    'readable-secret',
    pageOf([], bag({ Db: 'Data Source=db1;Initial Catalog=Shop;Password=hunter2' })),
    /^A connection string(?!.*hunter2)/,
  ],
  ['readable-secret', pageOf([], bag({ Query: 'select id, name from orders' })), /^SQL/],
  ['readable-secret', pageOf([], bag({ File: 'D:\\Sites\\Shop\\App_Data' })), /path on the server/],
])('%s', (id, root, message, html?) => {
  expect(find(id, root, html).message).toMatch(message);
});

test('a missing signature counts only where one can be expected', () => {
  const value = base64(encodePayload(pageOf([label('a')])));
  expect(reportOf(pageWith({ __VIEWSTATE: value })).states[0].findings).toMatchObject([
    { id: 'unsigned', severity: 'error' },
  ]);
  expect(reportOf(value).states[0].findings).toEqual([]);
});

test('state that grows with each postback is found in a HAR file', () => {
  const states = [1, 2, 3, 4].map((count) => signed(pageOf([label('line '.repeat(count * 30))])));
  const steps = states.map((state, at) => ({
    post: at > 0 ? { __VIEWSTATE: states[at - 1] } : undefined,
    response: pageWith({ __VIEWSTATE: state }),
  }));
  expect(
    reportOf(harOf(...steps))
      .states.map(({ findings }) => findings.map(({ id }) => id))
      .slice(-2),
  ).toEqual([[], ['growing-state']]);
});

test('stored arrays that differ are not one repeated value', () => {
  const withByte = (byte) => {
    const { raw } = stored('class with fields');
    // Bytes after the stream's end, none of which is valid UTF-8.
    return webControl({
      Item: { type: 'Binary', raw: Buffer.concat([raw, Buffer.from([0x80 + byte])]) },
    });
  };
  const sixty = (byteAt) => pageOf(Array.from({ length: 60 }, (_, at) => withByte(byteAt(at))));
  expect(
    find(
      'repeated-value',
      sixty((at) => at),
    ),
  ).toBeUndefined();
  expect(
    find(
      'repeated-value',
      sixty(() => 0),
    ).message,
  ).toContain('60 times');
});

test('the saving of a compressed state is within a tenth of what recompressing gives', () => {
  const packed = (root) => base64(gzipSync(encodePayload(root)));
  const stays = label(createHash('shake256', { outputLength: 3000 }).update('a').digest('hex'));
  const [heavy, without] = [pageOf([stays, gridView(rows)]), pageOf([stays])].map(packed);
  const { findings } = reportOf(pageWith({ __VIEWSTATE: '', __VSTATE: heavy })).states[0];
  const { savesChars } = findings.find(({ path }) => path === '1');
  expect(Math.abs(savesChars / (heavy.length - without.length) - 1)).toBeLessThan(0.1);
});
