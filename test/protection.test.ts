import { describe, expect, test } from 'vitest';
import { readEventValidation } from '../src/protection/event-validation.ts';
import { pagePurposes } from '../src/codec/protection/page-purpose.ts';
import { Inspection, parseMachineKey, reportJson, unlock } from '../src/index.ts';
import { base64, machineKeyOf, vectors } from './support/helpers.ts';
import { reportOf } from './support/report.ts';

const flip = (hex) => (hex[0] === '0' ? '2' : '0') + hex.slice(1);

function open(vector, changes = {}) {
  const {
    viewState: text,
    eventValidation,
    generator,
    urlPath,
    viewStateUserKey,
    ...key
  } = { ...vector, ...changes };
  const found = {
    field: '__VIEWSTATE',
    text,
    chars: text.length,
    role: 'page',
    generator,
    eventValidation,
    url: urlPath && `https://shop.test${urlPath}?a=1`,
  };
  return unlock(found, {
    machineKey: parseMachineKey(machineKeyOf(key)),
    userKeys: viewStateUserKey ? [viewStateUserKey] : [],
  });
}

describe.each(vectors('protected'))('$scheme with $validation and $decryption (%#)', (vector) => {
  test('opens', async () => {
    const found = await open(vector);
    const { status, tree, payloadBytes } = new Inspection(found).state;
    expect([found.key.holds, status, base64(tree.bytes.subarray(0, payloadBytes))]).toEqual([
      true,
      'decoded',
      vector.clear,
    ]);
    if (!vector.allowedEvents) return;
    const validation = readEventValidation(found);
    expect(validation).toMatchObject({ events: vector.allowedEvents.length, matchesState: true });
    expect(
      [...vector.allowedEvents, ['ctl00$Main$Size', 'XL']].map((event) =>
        validation.allows(...event),
      ),
    ).toEqual([true, true, false]);
  });

  test('does not with a wrong key or a changed byte', async () => {
    const bytes = Buffer.from(vector.viewState, 'base64');
    for (const changes of [
      { validationKey: flip(vector.validationKey) },
      { viewState: base64(bytes.with(8, bytes[8] ^ 1)) },
    ]) {
      expect((await open(vector, changes)).key).toEqual({
        holds: false,
        message: expect.stringMatching(/does not/),
      });
    }
    expect(
      (await open(vector, { decryptionKey: flip(vector.decryptionKey) })).key.clear,
    ).toBeUndefined();
  });
});

test('a report of decrypted state holds no key, and opens without one', async () => {
  const vector = vectors('protected').find(({ viewStateUserKey }) => viewStateUserKey);
  const text = [...reportJson({ inspections: [new Inspection(await open(vector))] })].join('');
  for (const secret of [vector.validationKey, vector.decryptionKey, vector.viewStateUserKey])
    expect(text.toLowerCase()).not.toContain(secret.toLowerCase());
  expect(reportOf(text).states[0]).toMatchObject({
    status: 'decoded',
    protection: { wasEncrypted: true },
    eventValidation: { events: 2 },
  });
});

test.each([
  [
    '/(S(abc))/App/2024/My%20Page.aspx/extra',
    { directory: '/App/2024', pageClass: '_2024_My_Page_aspx' },
  ],
  ['/Shop/Product/17', { directory: '/Shop', pageClass: 'Product_aspx' }],
  ['/Shop/Admin/', { directory: '/Shop/Admin', pageClass: 'Admin_default_aspx' }],
])('the page behind %s is among those tried', (url, page) => {
  expect(pagePurposes(url)).toContainEqual(page);
});

const KEY = 'AB'.repeat(32);

test('a key in a comment is passed over', () => {
  expect(
    parseMachineKey(
      `<configuration><!-- <machineKey validationKey="${'CD'.repeat(32)}"/> --><machineKey validationKey='${KEY}'/></configuration>`,
    ).validationKey,
  ).toBe(KEY);
});

test.each([
  ['<configuration/>', /no <machineKey>.*development machine only/],
  [
    '<machineKey validationKey="AutoGenerate,IsolateApps"/>',
    /AutoGenerate.*development machine only/,
  ],
  [`<machineKey validationKey="${KEY}" validation="MD5"/>`, /"MD5" is not supported/],
  [`<machineKey validationKey="${KEY}" decryption="DES"/>`, /"DES" is not supported/],
  [`<machineKey validationKey="${KEY},IsolateApps"/>`, /IsolateApps/],
  [`validationKey="${KEY}X"`, /hex digits/],
])('%s is refused by name', (text, message) => {
  expect(() => parseMachineKey(text)).toThrow(message);
});
