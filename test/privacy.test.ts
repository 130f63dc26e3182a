// Whatever a text box is called, what was typed into it is neither stored nor exported.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readInput } from '../src/index.ts';
import { everythingStored, FakeTab } from './support/fake-tab.ts';
import { harOf, pageWith } from './support/har.ts';
import { labelsState } from './support/helpers.ts';
import { reportOf, reportText } from './support/report.ts';

const SETTINGS = { seed: 20_020_213, numRuns: 150 };
const word = fc.constantFrom(
  ...'_ __ txt Pre Re view View VIEW v V vs page Page _state State STATE ment KEY Key _ID guid 1 2 GENERATOR ctl00$ EVENT TARGET VALIDATION .x'.split(
    ' ',
  ),
);
const FRAMEWORK_NAMES = [
  '__VIEWSTATE1',
  '__VIEWSTATEGENERATOR',
  '__EVENTVALIDATION',
  '__EVENTTARGET',
  '__CALLBACKID',
];
const madeUpName = fc.oneof(
  fc.array(word, { minLength: 1, maxLength: 4 }).map((words) => words.join('')),
  fc.constantFrom('txtPrevState', 'ReviewStatement', 'ViewStateKey', '__vsKey', '__MyViewState'),
);
const typedText = fc.constantFrom(
  'hunter2',
  'hunter2 and some more words',
  'dDwhunter2',
  'hunter2'.repeat(60),
);
const servedFields = fc.constantFrom(
  { __VIEWSTATE: '', __VIEWSTATE_KEY: 'VS_k3j2h1' },
  { __VIEWSTATE: '' },
  { __VIEWSTATE: labelsState('a') },
);
const textBox = (name, value = '') => `<input name="${name}" value="${value}">`;

function forAll(names, check, settings = SETTINGS) {
  return fc.assert(
    fc.asyncProperty(names, typedText, servedFields, async (name, typed, served) => {
      fc.pre(!(name in served));
      expect(await check(name, served, { ...served, [name]: typed }, typed)).not.toContain(
        'hunter2',
      );
    }),
    settings,
  );
}

describe('in a page that was seen', () => {
  const names = fc.oneof(madeUpName, fc.constantFrom(...FRAMEWORK_NAMES));

  test('live', () =>
    forAll(names, async (name, served, posted) => {
      const tab = new FakeTab().show(served, { inputs: { [name]: 'text' } });
      tab.post(posted);
      expect((await tab.capture()).exchanges).toHaveLength(2);
      return everythingStored().finally(() => tab.close());
    }));

  test('in a HAR file, whose response echoes the text', () =>
    forAll(names, (name, served, post, typed) =>
      reportText(
        harOf(
          { response: pageWith(served, textBox(name)) },
          { post, response: pageWith(served, textBox(name, typed)) },
        ),
      ),
    ));
});

describe('in a post whose page was not seen', () => {
  const names = madeUpName.filter(
    (name) => !/^__(EVENT(TARGET|VALIDATION)|VIEWSTATE)$/i.test(name),
  );

  test('live', () =>
    forAll(names, async (_name, _served, posted) => {
      const tab = new FakeTab();
      tab.post(posted);
      expect((await tab.capture()).exchanges).toHaveLength(1);
      return everythingStored().finally(() => tab.close());
    }));

  test('in a HAR file or a bare body', () =>
    forAll(
      names,
      (_name, _served, post) =>
        reportText(harOf({ post })) + reportText(String(new URLSearchParams(post))),
    ));
});

test('the key that the page served is still followed', async () => {
  const served = { __VIEWSTATE: '', __VIEWSTATE_KEY: 'VS_k3j2h1' };
  const post = { txtPrevState: 'typed', ...served };
  const { states, timeline } = reportOf(harOf({ response: pageWith(served) }, { post }));
  expect(states[timeline[1].sent]).toMatchObject({ status: 'server-side', serverKey: 'VS_k3j2h1' });
  const tab = new FakeTab().show(served);
  tab.post(post);
  const [load, postback] = (await tab.capture()).exchanges;
  expect(postback.sent.id).toBe(load.received.id);
});

test('without its page, a server key is known to be there but is not kept', () => {
  const [state] = reportOf('__VIEWSTATE=&__VIEWSTATE_KEY=VS_k3j2h1').states;
  expect(state).toMatchObject({ field: '__VIEWSTATE_KEY', status: 'server-side', chars: 9 });
  expect(state.serverKey).toBeUndefined();
});

test('a hidden field that a script fills is not taken for state by a part of a word', () => {
  expect(readInput(pageWith({ __VIEWSTATE: '', hfPrevState: 'typed' })).states).toMatchObject([
    { field: '__VIEWSTATE' },
  ]);
});

test.each([
  ['a text box shares its name', '<select name="Size"></select><input name="Size">'],
  [
    'a text area shares its name',
    '<input type="submit" name="Size"><textarea name="Size"></textarea>',
  ],
  [
    'a hidden field shares its name',
    '<select name="Size"></select><input type="hidden" name="Size">',
  ],
  ['it is of an unknown type', '<input type="selection" name="Size">'],
])('a value is not kept as a choice if %s', (_, inputs) => {
  const served = { __VIEWSTATE: labelsState('a') };
  const { exchanges } = readInput(
    harOf({ response: pageWith(served, inputs) }, { post: { ...served, Size: 'typed' } }),
  );
  expect(exchanges[1].fields[1]).toEqual({ name: 'Size', chars: 5 });
});

test('a list that an UpdatePanel has turned into a text box is no choice any more', () => {
  const served = { __VIEWSTATE: labelsState('a') };
  const record = (type, id, text) => `${text.length}|${type}|${id}|${text}|`;
  const { exchanges } = readInput(
    harOf(
      { response: pageWith(served, '<select name="Size"></select>') },
      {
        post: { ...served, Size: 'M' },
        response:
          record('updatePanel', 'P', textBox('Size')) +
          record('hiddenField', '__VIEWSTATE', served.__VIEWSTATE),
      },
      { post: { ...served, Size: 'typed' } },
    ),
  );
  expect(exchanges.slice(1).map(({ fields }) => fields[1].value)).toEqual(['M', undefined]);
});

test('a choice that is too long to be one is not kept', () => {
  const served = { __VIEWSTATE: labelsState('a') };
  const { exchanges } = readInput(
    harOf(
      { response: pageWith(served, '<select name="Size"></select>') },
      { post: { ...served, Size: 'x'.repeat(301) } },
    ),
  );
  expect(exchanges[1].fields[1]).toEqual({ name: 'Size', chars: 301 });
});
