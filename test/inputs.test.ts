import { readdirSync, readFileSync } from 'node:fs';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { parseMachineKey } from '../src/codec/protection/machine-key.ts';
import { container, control, pageState, pair, webControl } from '../src/demo/values.ts';
import { encodePayload, readInput } from '../src/index.ts';
import { unlock } from '../src/protection/unlock.ts';
import { FORMS, value } from './support/forms.js';
import {
  base64,
  fixtureBytes,
  fixturePath,
  labelsState,
  stateOf,
  stringsDigest,
  vectors,
} from './support/helpers.ts';
import { inspect, reportOf, reportTextOf } from './support/report.ts';
import { hasSites, NO_SITES, sharedBytes, sharedJson, sharedPath } from './support/shared.js';

const files = readdirSync(fixturePath('inputs')).map((name) => [
  name,
  fixtureBytes(`inputs/${name}`),
]);

test.each([...files, ...Object.entries(FORMS)])('%s gives the same state', (_, content) => {
  const [state] = reportOf(content).states;
  expect(state).toMatchObject({ status: 'decoded', dialect: 'aspnet2', payloadBytes: 143 });
  expect(stringsDigest(state.tree)).toBe('7484a21932a47ba1');
});

const TEXT_FORMS = Object.entries(FORMS).filter(([, content]) => typeof content === 'string');

test.each([
  ['with CRLF', (text) => text.replace(/\r?\n/g, '\r\n')],
  ['with LF', (text) => text.replaceAll('\r\n', '\n')],
  ['as UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['as UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['as windows-1252', (text) => Buffer.from(text, 'latin1')],
])('each form gives that state when saved %s', (_, save) => {
  const misread = TEXT_FORMS.filter(
    ([, text]) => inspect(save(text))[0]?.state.payloadBytes !== 143,
  );
  expect(misread.map(([name]) => name)).toEqual([]);
});

test.each([
  (text) => `$post = ['__VIEWSTATE' => urlencode('${text}')];`,
  (text) => `string viewState = "${text}";`,
  (text) =>
    `[{"value": "${text}", "name": "__VIEWSTATE"}, {"value": "${text.slice(64)}", "name": "__EVENTVALIDATION"}]`,
])('an encrypted value is found in source code (%#)', (wrap) => {
  const { viewState } = vectors('protected').find(({ scheme }) => scheme === '4.5');
  expect(readInput(wrap(viewState)).states).toMatchObject([{ text: viewState }]);
});

test('an encrypted value is taken from source code only under its field’s name', () => {
  const { viewState } = vectors('protected').find(({ scheme }) => scheme === '4.5');
  expect(reportOf(`post(url, {'__VIEWSTATE': '${viewState}'})`).states).toMatchObject([
    { field: '__VIEWSTATE', status: 'encrypted', chars: viewState.length },
  ]);
  expect(
    readInput(`form.__VIEWSTATE.remove(); icon.src = 'data:image/png;base64,${viewState}';`).states,
  ).toEqual([]);
});

test('a script gives each of its posts, with their event validation', () => {
  const post = (text) =>
    `"Name=__VIEWSTATE", "Value=${text}", ENDITEM,\n"Name=__EVENTVALIDATION", "Value=/wEWAgK+raLqAQKM54rGBg==", ENDITEM,\n`;
  expect(
    readInput(`Action() {\n${post(value)}${post(labelsState('second post'))}}`).states,
  ).toMatchObject([
    { text: value, eventValidation: '/wEWAgK+raLqAQKM54rGBg==' },
    { text: labelsState('second post') },
  ]);
});

test('chunks without their count are joined, and the server’s trouble with that is named', () => {
  const body = new URLSearchParams({
    __VIEWSTATE: value.slice(0, 80),
    __VIEWSTATE1: value.slice(80),
  });
  expect(reportOf(String(body)).states).toMatchObject([
    { status: 'decoded', notes: [expect.stringContaining('__VIEWSTATEFIELDCOUNT is missing')] },
  ]);
});

describe('a Fiddler archive', () => {
  const request = Buffer.from('GET http://localhost/a.aspx HTTP/1.1\r\n\r\n');

  test('with a password says so', () => {
    const archive = zipSync({ 'raw/1_c.txt': request });
    archive[6] |= 1;
    expect(readInput(archive).message).toMatch(/has a password/);
  });

  test('says which responses it cannot unpack', () => {
    const head = Buffer.from('HTTP/1.1 200 OK\r\nContent-Encoding: br\r\n\r\n');
    const archive = zipSync({
      'raw/1_c.txt': request,
      'raw/1_s.txt': Buffer.concat([head, brotliCompressSync(value)]),
    });
    expect(readInput(archive).message).toMatch(/1 response compressed with br.*Decode/);
  });
});

describe('the cases that people brought', () => {
  if (!hasSites) return void test.skip(NO_SITES);

  test.each(Object.entries(sharedJson('cases/expected.json')))(
    '%s',
    async (file, { args = [], status, chars, dialect, states, failed, error, says = '' }) => {
      const option = (name) => args.find((_, at) => args[at - 1] === name);
      const config = option('--machine-key');
      const secret = config && {
        machineKey: parseMachineKey(readFileSync(sharedPath(`cases/${config}`), 'utf8')),
        pagePath: option('--url'),
        userKeys: [],
      };
      const input = readInput(sharedBytes(`cases/${file}`));
      input.states = await Promise.all(input.states.map((state) => unlock(state, secret)));
      const text = reportTextOf(input);
      const report = JSON.parse(text);
      expect({
        ...report.states[0],
        states: report.states.length,
        failed: report.timeline?.filter((row) => row.error).length,
        error: report.failure?.error,
      }).toMatchObject(
        JSON.parse(JSON.stringify({ status, chars, dialect, states, failed, error })),
      );
      expect(text).toContain(says);
    },
  );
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
  ['<stringProp name="__VIEWSTATE">${VIEWSTATE}</stringProp>', /names __VIEWSTATE, but no value/],
  [
    '__EVENTTARGET_NAME = "a"; form["__VIEWSTATE"] = found.state',
    /names __VIEWSTATE, but no value/,
  ],
  ['http://localhost/a.aspx#&&tab=returns', /plain text/],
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
