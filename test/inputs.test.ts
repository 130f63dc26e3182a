import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { container, control, pageState, pair, webControl } from '../src/demo/values.ts';
import { encodePayload, readInput } from '../src/index.ts';
import { FORMS, value } from './support/forms.js';
import { base64, fixtureBytes, fixturePath, stateOf, stringsDigest } from './support/helpers.ts';
import { reportOf } from './support/report.ts';

const files = readdirSync(fixturePath('inputs')).map((name) => [
  name,
  fixtureBytes(`inputs/${name}`),
]);

test.each([...files, ...Object.entries(FORMS)])('%s gives the same state', (_, content) => {
  const [state] = reportOf(content).states;
  expect(state).toMatchObject({ status: 'decoded', dialect: 'aspnet2', payloadBytes: 143 });
  expect(stringsDigest(state.tree)).toBe('7484a21932a47ba1');
});

test.each([
  ['value-url-encoded.txt', /URL-encoded/],
  ['value-plus-as-space.txt', /spaces for its \+/],
  ['value-no-padding.txt', /padding/],
  ['value-wrapped.txt', /wrapped/],
  ['value-utf16le.txt', /UTF-16LE/],
])('%s says what was repaired, and has the clean value’s size', (name, note) => {
  const [state] = reportOf(fixtureBytes(`inputs/${name}`)).states;
  expect(state.notes.join(' ')).toMatch(note);
  expect(state.chars).toBe(value.length);
});

test.each([
  ['bzip2', ['bzip2']],
  ['zip', ['zip']],
  ['gzip-of-base64', ['gzip']],
  ['gzip-in-byte-array', ['gzip']],
])('page-%s names its compression', (name, compression) => {
  expect(reportOf(fixtureBytes(`inputs/page-${name}.html`)).states[0].compression).toEqual(
    compression,
  );
});

test('compressed base64 text inside a payload is opened', () => {
  const inner = base64(gzipSync(Buffer.from(value, 'base64')));
  expect(reportOf(stateOf(pair(null, inner))).states[0]).toMatchObject({
    compression: ['gzip'],
    payloadBytes: 143,
  });
});

test('a control’s own payload is a further state', () => {
  const own = base64(encodePayload(container('ArrayList', ['mine', 1])));
  const main = stateOf(pageState(control(null, [webControl({ Text: 'a' })])));
  const { states } = reportOf(
    `<form><input type=hidden name="ctl00$Tree$State" value="${own}"><input type=hidden name=__VIEWSTATE value="${main}"></form>`,
  );
  expect(states.map(({ field, status }) => [field, status])).toEqual([
    ['__VIEWSTATE', 'decoded'],
    ['ctl00$Tree$State', 'decoded'],
  ]);
});

test('a session persister shows its key and the control state that still travels', () => {
  const controlState = container('HybridDictionary', ['ctl00$Grid', pair(3, null)]);
  const [state] = reportOf(stateOf(pair(false, pair('8d9f1a2b3c4d5e6', controlState)))).states;
  expect(state).toMatchObject({
    status: 'server-side',
    serverKey: '8d9f1a2b3c4d5e6',
    controlState: [{ key: 'ctl00$Grid' }],
  });
  expect(state.problem.message).toContain('.vs file');
});

const java = Buffer.from('aced0005757200135b4c6a6176612e6c616e672e4f626a6563743b', 'hex');

test.each([
  ['<form><input type="hidden" name="javax.faces.ViewState" value="e1s1"></form>', /JSF/],
  ['a=1&jakarta.faces.ViewState=-123%3A456', /JSF/],
  [base64(java), /JSF/],
  [base64(gzipSync(java)), /JSF/],
  ['-4817261548720148712:2837461928374619283', /JSF/],
  [
    '<input type="hidden" name="com.salesforce.visualforce.ViewState" value="i:AAAAWXsidCI6">',
    /Visualforce/,
  ],
  ['Just a few words of plain text in a file.', /no ASP.NET view state/],
  ['', /nothing in it/],
  ['{"log":{"entries":[{"request"', /cut short/],
])('%s has no state, and says why', (content, message) => {
  expect(readInput(content)).toMatchObject({ states: [], message: expect.stringMatching(message) });
});

test('a page that is cut short inside its state gives what is left', () => {
  const [state] = reportOf(
    `<form><input type="hidden" name="__VIEWSTATE" value="${value.slice(0, 80)}`,
  ).states;
  expect(state).toMatchObject({ field: '__VIEWSTATE', status: 'partial', chars: 80 });
});
