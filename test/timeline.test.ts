import { expect, test } from 'vitest';
import { bodyBytes } from '../src/capture/body-size.ts';
import { control, pageState, webControl } from '../src/demo/values.ts';
import { readInput, reportJson } from '../src/index.ts';
import { harOf, pageWith } from './support/har.ts';
import { stateOf } from './support/helpers.ts';
import { inspect, reportOf, reportText } from './support/report.ts';

const [first, second, third] = ['one', 'two!', 'three!!!'].map((Text) =>
  stateOf(pageState(control(null, [webControl({ Text })]))),
);
const inputs =
  '<input type="submit" name="Go"><select name="Size"><option value="size-m"></select><input type="password" name="Secret">';
const har = harOf(
  { response: pageWith({ __VIEWSTATE: first }, inputs) },
  { url: 'http://localhost/other', post: { q: 'unrelated' } },
  {
    post: { __VIEWSTATE: first, Size: 'size-m', Secret: 'hunter2', Go: 'Go' },
    response: pageWith({ __VIEWSTATE: second }, inputs),
  },
  {
    post: {
      __EVENTTARGET: 'Grid',
      __EVENTARGUMENT: 'typed text',
      __VIEWSTATE: second,
      __ASYNCPOST: 'true',
    },
    response: `${third.length}|hiddenField|__VIEWSTATE|${third}|`,
  },
  { post: { __VIEWSTATE: third, __CALLBACKID: 'Tree' }, response: 's' },
  {
    url: 'http://localhost/Shop/Review.aspx',
    post: { __VIEWSTATE: third, __PREVIOUSPAGE: 'x' },
    status: 302,
    location: '/Shop/Done.aspx',
  },
  { url: 'http://localhost/Shop/Done.aspx', response: pageWith({ __VIEWSTATE: first }) },
);

test('a HAR file gives a timeline in order of time', () => {
  const { exchanges, states } = readInput(har);
  expect(
    exchanges.map(({ kind, cause, sent, received }) => [
      kind,
      cause,
      states[sent]?.text,
      states[received]?.text,
    ]),
  ).toEqual([
    ['load', undefined, undefined, first],
    ['postback', 'Go', first, second],
    ['async', 'Grid', second, third],
    ['callback', 'Tree', third, undefined],
    ['cross-page', undefined, third, undefined],
    ['load', 'Redirect', undefined, first],
  ]);
  expect(exchanges[1].fields.slice(1, 3)).toEqual([
    { name: 'Size', chars: 6, value: 'size-m' },
    { name: 'Secret', chars: 7 },
  ]);
});

test('a report holds no cookie and no other field’s value', () => {
  expect(reportText(har)).not.toMatch(/hunter2|size-m|typed text|cookie-value|unrelated/);
});

test('a report opens again as it was, also reformatted', () => {
  const report = reportOf(har);
  expect(report.timeline).toHaveLength(6);
  expect(reportOf(reportText(har))).toEqual(report);
  expect(reportOf(JSON.stringify(report, null, 2).replaceAll('\n', '\r\n'))).toEqual(report);
});

test('a reopened report keeps its file names and form actions', () => {
  const [inspection] = inspect(
    pageWith({ __VIEWSTATE: first }).replace('<form', '<form action="./Orders.aspx"'),
  );
  inspection.found.file = 'orders.html';
  const text = [...reportJson({ inspections: [inspection] })].join('');
  expect(readInput(text).states).toMatchObject([{ file: 'orders.html', action: './Orders.aspx' }]);
  const [start, end] = text.split('\n');
  const withNamesOnlyInStates = `${start}\n${end.replace('"file":"orders.html",', '')}\n`;
  expect(readInput(withNamesOnlyInStates).states[0].file).toBe('orders.html');
});

test('an edited report opens as far as it makes sense', () => {
  const report = reportOf(har);
  Object.assign(report.sources[0], { role: 7, notes: 'text', history: [1, null] });
  Object.assign(report.timeline[1], { sent: 99, kind: 'other', fields: {} });
  const { states, exchanges } = readInput(JSON.stringify(report));
  expect(states[0]).toMatchObject({ text: first, role: 'page', notes: undefined, history: [1, 0] });
  expect(exchanges[1]).toMatchObject({ sent: undefined, kind: 'postback', cause: 'Go' });
});

test('of several pages with one state, a post goes with the one at its address', () => {
  const at = (name) => ({
    url: `http://localhost/${name}.aspx`,
    response: pageWith({ __VIEWSTATE: first }),
  });
  const { exchanges } = readInput(
    harOf(at('a'), at('b'), { ...at('a'), post: { __VIEWSTATE: first } }),
  );
  expect(exchanges[2].served).toBe(0);
});

test('a body’s size is worked out as a browser would send it', () => {
  const fields = { __VIEWSTATE: '/wE+a==', ctl00$Name: 'Zoë (x) *' };
  expect(bodyBytes(Object.entries(fields).map(([name, value]) => ({ name, value })))).toBe(
    String(new URLSearchParams(fields)).length,
  );
});
