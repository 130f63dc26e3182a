import { createCipheriv, createHmac } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { pagePurposes } from '../src/codec/protection/page-purpose.ts';
import { Inspection, parseMachineKey, reportJson, unlock } from '../src/index.ts';
import { hintsFor } from '../src/project/project-key.ts';
import { readEventValidation } from '../src/protection/event-validation.ts';
import { base64, labelsState, machineKeyOf, vectors } from './support/helpers.ts';
import { aspx, projectOf } from './support/project.ts';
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
const machineKey = parseMachineKey(`<machineKey validationKey="${KEY}" decryptionKey="${KEY}" />`);
const PERSISTER = 'WebForms.HiddenFieldPageStatePersister.ClientState';

/** A state as ASP.NET 4.5 would protect it, made with Node's own crypto. */
function protectedFor(label, ...purposes) {
  const context = purposes.flatMap((each) => [
    Buffer.of(Buffer.byteLength(each)),
    Buffer.from(each),
  ]);
  const key = createHmac('sha512', Buffer.from(KEY, 'hex'))
    .update(
      Buffer.concat([
        Buffer.of(0, 0, 0, 1),
        Buffer.from(`${label}\0`),
        ...context,
        Buffer.of(0, 0, 1, 0),
      ]),
    )
    .digest()
    .subarray(0, 32);
  const iv = Buffer.from(KEY, 'hex')
    .map((_, at) => at * 37)
    .subarray(0, 16);
  const cipher = createCipheriv('aes-256-cbc', key, iv);
  const data = Buffer.concat([
    iv,
    cipher.update(Buffer.from(labelsState('inside'), 'base64')),
    cipher.final(),
  ]);
  return base64(Buffer.concat([data, createHmac('sha256', key).update(data).digest()]));
}
const page = (directory, type) => [`TemplateSourceDirectory: ${directory}`, `Type: ${type}`];
const ORDERS = page('/SHOP', 'ORDERS_ASPX');
const keyResult = async (text, facts, hints) =>
  (
    await unlock(
      {
        text,
        chars: text.length,
        role: 'page',
        url: 'http://localhost/Shop/Orders.aspx',
        ...facts,
      },
      { machineKey, userKeys: [], ...hints },
    )
  ).key;

test.each([
  ['a persister’s own Serialize', ['User.ObjectStateFormatter.Serialize', ...ORDERS]],
  ['MachineKey.Protect', ['User.MachineKey.Protect']],
  ['an empty user key', [PERSISTER, ...ORDERS, 'ViewStateUserKey: ']],
  [
    'Server.Transfer',
    [PERSISTER, ...page('/SHOP/PAY', 'PAY_CARD_ASPX')],
    { action: 'Pay/Card.aspx?id=1' },
  ],
  [
    'ß in the path',
    [PERSISTER, ...page('/MAßE', 'GRÖßE_ASPX')],
    { url: 'http://localhost/Ma%C3%9Fe/Gr%C3%B6%C3%9Fe.aspx' },
  ],
  ['a ClassName', [PERSISTER, ...page('/SHOP', 'LIST')], {}, { pageClasses: ['Shop.List'] }],
  [
    'a path from ~/',
    [PERSISTER, ...page('/SHOP/PAGES', 'PAGES_ITEM_ASPX')],
    { url: 'http://localhost/Shop/items/7' },
    { pagePath: '~/Pages/Item.aspx' },
  ],
  ['a history point', ['WebForms.ScriptManager.HistoryState', ...ORDERS], { role: 'control' }],
])('the right key opens a state with %s', async (_, [label, ...purposes], facts?, hints?) => {
  expect((await keyResult(protectedFor(label, ...purposes), facts, hints)).clear).toBe(
    labelsState('inside'),
  );
});

test('ciphertext that a persister has compressed is opened', async () => {
  const text = protectedFor('User.ObjectStateFormatter.Serialize', ...ORDERS);
  for (const inner of [text, Buffer.from(text, 'base64')])
    expect((await keyResult(base64(gzipSync(inner)), {}, {})).clear).toBe(labelsState('inside'));
});

test('the project tells a page’s ClassName', async () => {
  const project = await projectOf({ 'Orders.aspx': aspx('', 'ClassName="OrderList"') });
  const hints = hintsFor(project, { url: 'http://localhost/Shop/Orders.aspx' });
  const text = protectedFor(PERSISTER, ...page('/SHOP', 'ORDERLIST'));
  expect((await keyResult(text, {}, hints)).clear).toBeDefined();
  expect((await keyResult(text, {}, {})).message).toMatch(
    /Orders_aspx in \/Shop.*an empty one.*may still be right.*ClassName/,
  );
});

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
