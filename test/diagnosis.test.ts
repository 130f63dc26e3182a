import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';

import { control, listControl, pageState, webControl } from '../src/demo/values.ts';
import { diagnoseAll, readInput } from '../src/index.ts';
import { mapStates } from '../src/model/exchange.ts';
import { corpusBytes, hasCorpus, NO_CORPUS } from './support/corpus.js';
import { harOf, pageWith } from './support/har.ts';
import { stateOf } from './support/helpers.ts';
import { reportOf } from './support/report.ts';

const stateWith = (...children) => stateOf(pageState(control(null, children)));
const state = stateWith(webControl({ Text: '>>>>>>>>>' }), listControl(['S', 'M'], 0));
const older = stateWith(listControl(['S', 'M'], 0));

function eventsFor(text, ...events) {
  const part = (each) =>
    Buffer.concat([
      Buffer.from([0, 0, each.length >> 8, each.length & 255]),
      Buffer.from(each, 'utf16le').swap16(),
    ]);
  const hashes = [['', text], ...events].map((event) =>
    createHash('sha256')
      .update(Buffer.concat(event.map(part)))
      .digest()
      .subarray(0, 16),
  );
  return stateOf({ type: 'EventValidation', raw: Buffer.concat(hashes) });
}

const served = {
  __VIEWSTATE: state,
  __VIEWSTATEGENERATOR: 'CA0B0334',
  __EVENTVALIDATION: eventsFor(state, ['Size', 'S'], ['Size', 'M'], ['Go', '']),
};
const page = pageWith(
  served,
  '<select name="Size"><option value="S"><option value="M"><option value="L"></select><select name="Vendor"></select><input type="submit" name="Go">',
);
const MAC = 'Validation of viewstate MAC failed. If this application is hosted by a Web Farm…';
const INVALID = 'The state information is invalid for this page and might be corrupted.';
const ARGUMENT = 'Invalid postback or callback argument.';
const failing = (message, post, step = {}) =>
  harOf(
    { response: pageWith({ __VIEWSTATE: older }) },
    { response: page },
    { post, status: 500, response: `<title>${message}</title>`, ...step },
  );
const { __EVENTVALIDATION, ...withoutEvents } = served;

test.each([
  [MAC, served, /key or the user key changed/],
  [MAC, served, /another page’s.*Orders.aspx served it/, { url: 'http://localhost/Other.aspx' }],
  [MAC, { ...served, __VIEWSTATEGENERATOR: '11112222' }, /GENERATOR is another page’s/],
  [MAC, withoutEvents, /before its last hidden fields/],
  [INVALID, { ...served, __VIEWSTATE: state.slice(0, 40) }, /cut short.*first 40/],
  [INVALID, { ...served, __VIEWSTATE: state.replaceAll('+', ' ') }, /turned into spaces/],
  [INVALID, { ...served, __VIEWSTATEFIELDCOUNT: '2' }, /chunk.*__VIEWSTATE1/],
  [
    INVALID,
    { ...served, __VIEWSTATE: `${state.slice(0, 30)}x${state.slice(31)}` },
    /script changed.*character 31/,
  ],
  [INVALID, [...Object.entries(served), ['__VIEWSTATE', older]], /two __VIEWSTATE/],
  [INVALID, { ...served, __VIEWSTATE: older }, /stale.*Back/],
  [
    INVALID,
    {
      ...served,
      __EVENTVALIDATION: `${__EVENTVALIDATION.slice(0, 9)} ${__EVENTVALIDATION.slice(10)}`,
    },
    /turned into spaces/,
  ],
  [
    'Unable to validate data. at FormsAuthentication.Decrypt',
    served,
    /status 500, names no view state error/,
  ],
  ['A potentially dangerous Request.Form value was detected', served, /holds markup/],
  ['Forbidden', served, /refused the request.*403/, { status: 403 }],
  ['', served, /No response came/, { status: 0, response: '' }],
  [INVALID, served, /cannot tell/],
  [ARGUMENT, { ...served, Vendor: 'anything', Go: 'Go', Size: 'XL' }, /^Size posted "XL"/],
  [ARGUMENT, { ...served, __EVENTVALIDATION: eventsFor(older) }, /from another response/],
  [ARGUMENT, { ...served, Vendor: 'anything', Size: 'M' }, /cannot tell/],
  ['Failed to load viewstate.', served, /At 0, a ListControl.* became a control \(Text/],
  [
    'Maximum request length exceeded.',
    { ...served, File: 'x'.repeat(5e6) },
    /not because of its state.*5.0 MB.*<1%/,
  ],
  ['Object reference not set to an instance of an object.', served, /cannot tell/],
  [
    '',
    served,
    /key or the user key changed/,
    { status: 200, response: `${MAC.length}|error|500|${MAC}|` },
  ],
])('%s (%#)', (message, post, explanation, step?) => {
  const { exchanges, states } = readInput(failing(message, post, step));
  const { cause, evidence } = diagnoseAll(exchanges, states, true).at(-1).diagnosis;
  expect(`${cause} ${evidence}`).toMatch(explanation);
});

const lastDiagnosis = (...steps) => {
  const { exchanges, states } = readInput(harOf(...steps));
  const { cause, evidence } = diagnoseAll(exchanges, states, true).at(-1).diagnosis;
  return `${cause} ${evidence}`;
};

test('a post from the first of two tabs is compared with that tab’s page', () => {
  const tabs = [
    { response: page },
    { response: pageWith({ __VIEWSTATE: older, __EVENTVALIDATION: eventsFor(older) }) },
  ];
  expect(lastDiagnosis(...tabs, { post: served, status: 500, response: MAC })).toMatch(
    /user key changed/,
  );
  expect(
    lastDiagnosis(...tabs, { post: { ...served, Size: 'XL' }, status: 500, response: ARGUMENT }),
  ).toMatch(/^Size posted "XL"/);
});

test('a response that was saved without its body is not taken for the one before it', () => {
  const failed = { post: { ...served, __VIEWSTATE: older }, status: 500, response: MAC };
  expect(lastDiagnosis({ response: page }, { post: served }, failed)).toMatch(/was not captured/);
});

test('a challenge for Windows authentication is no failed postback', () => {
  const { exchanges } = readInput(
    harOf({ post: served, status: 401 }, { post: served, response: page }),
  );
  expect(exchanges.map(({ httpStatus }) => httpStatus)).toEqual([200]);
});

test('the bond holds for a state that had to be repaired', () => {
  const lines = Object.entries(served).map(
    ([name, value]) => `${name}=${encodeURIComponent(value)}`,
  );
  expect(reportOf(lines.join('\n')).states[0].eventValidation).toEqual({
    events: 3,
    matchesState: true,
  });
});

test('a report says which controls and options are registered', () => {
  expect(reportOf(page).states[0]).toMatchObject({
    eventValidation: { events: 3, matchesState: true },
    registeredControls: [
      { name: 'Size', isRegistered: true, options: 3, examples: ['L'] },
      { name: 'Vendor', isRegistered: false },
      { name: 'Go', isRegistered: true },
    ],
  });
});

describe('real postbacks raise no false alarm', () => {
  if (!hasCorpus) return void test.skip(NO_CORPUS);

  test.each([
    ['campbelltown-planning', '00', '01'],
    ['campbelltown-planning', '02', '03'],
    ['legistar-albuquerque-vstate', '00', '01'],
    ['legistar-albuquerque-vstate', '01', '02'],
    ['nashville-legistar', '00', '01'],
    ['wyong-planning-1x', '00', '01'],
  ])('%s %s', (site, response, request) => {
    const text = (file) => new TextDecoder().decode(corpusBytes(`sequence/${site}/${file}`));
    const { exchanges, states } = readInput(
      harOf(
        { response: text(`${response}-response.html`) },
        { post: text(`${request}-request.txt`).trim() },
      ),
    );
    const post = mapStates(exchanges[1], (index) => states[index]);
    expect(post.served).toBeDefined();
    expect(diagnoseAll(exchanges, states, true)[1].diagnosis).toBeUndefined();
    // Had it failed, no cause would be found in it.
    const failed = { ...exchanges[1], httpStatus: 500, error: 'other' };
    expect(diagnoseAll([exchanges[0], failed], states, true)[1].diagnosis.cause).toContain(
      'cannot tell',
    );
  });
});
