import { createHash } from 'node:crypto';
import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  bag,
  container,
  control,
  listControl,
  pageState,
  pair,
  slots,
  webControl,
} from '../src/demo/values.ts';
import { decodeState, encodePayload, sizeParts } from '../src/index.ts';
import { base64, stateOf } from './support/helpers.ts';
import { reportOf } from './support/report.ts';
import { decodeBase64 } from '../src/codec/base64.ts';

const page = control(bag({ Mine: 7 }), {
  3: control(null, { 1: webControl({ Text: 'Hello there' }), 5: listControl(['A', 'B'], 1) }),
});
const root = pageState(page, { ctl00$Grid: slots(12, { 2: 4 }) });
const payload = encodePayload(root);
const noise = (length) => createHash('shake256', { outputLength: length }).update('noise').digest();
const form = (fields) =>
  `<form>${Object.entries(fields)
    .map(([name, value]) => `<input type="hidden" name="${name}" value="${value}">`)
    .join('')}</form>`;

describe('a field', () => {
  test.each([0, 16, 20, 32, 48, 64])('with a signature of %i bytes', (size) => {
    const state = decodeState(base64(Buffer.concat([payload, noise(size)])));
    expect(state).toMatchObject({
      status: 'decoded',
      signatureBytes: size,
      payloadBytes: payload.length,
      controlCount: 4,
    });
    expect(sizeParts(state).wrapping).toBe(0);
  });

  test.each([
    ['gzip', gzipSync],
    ['zlib', deflateSync],
    ['deflate', deflateRawSync],
  ])('of any name under %s', (name, compress) => {
    const [state] = reportOf(
      form({ __VIEWSTATE: '', other: 'x', __SQUEEZED: base64(compress(payload)) }),
    ).states;
    expect(state).toMatchObject({
      field: '__SQUEEZED',
      status: 'decoded',
      compression: [name],
      payloadBytes: payload.length,
    });
  });

  test('split into more than ten chunks is joined in numeric order', () => {
    const chunks = base64(payload)
      .match(/.{1,9}/g)
      .map((chunk, at) => [`__VIEWSTATE${at || ''}`, chunk]);
    expect(chunks.length).toBeGreaterThan(10);
    const { states } = reportOf(
      form({ __VIEWSTATEFIELDCOUNT: chunks.length, ...Object.fromEntries(chunks.sort()) }),
    );
    expect(states).toMatchObject([{ status: 'decoded', chars: base64(payload).length }]);
  });

  test.each([
    ['empty', { __VIEWSTATE: '' }],
    ['encrypted', { __VIEWSTATE: base64(noise(160)) }],
    ['server-side', { __VIEWSTATE: '', __VIEWSTATE_KEY: 'VS_k3j2h1_638' }],
    ['server-side', { __VIEWSTATE: stateOf(pair(true, '8d9f1a2b3c4d5e6')) }],
    [
      'unrecognized',
      { __VIEWSTATE: base64(Buffer.from('plain words, and nothing but plain words')) },
    ],
  ])('that is %s says so', (status, fields) => {
    expect(reportOf(form(fields)).states[0]).toMatchObject({
      status,
      problem: { message: expect.any(String) },
    });
  });

  test('that is damaged keeps what came before, and gives the offset', () => {
    const offset = Buffer.from(payload).indexOf('Hello there') + 11;
    const [state] = reportOf(base64(payload.with(offset, 0xee))).states;
    expect(state).toMatchObject({ status: 'partial', problem: { offset } });
    expect(JSON.stringify(state.tree)).toContain('Hello there');
  });
});

describe('controls', () => {
  test('come from either order of the root pair', () => {
    const swapped = container('Pair', root.children.toReversed());
    for (const each of [root, swapped]) {
      const [state] = reportOf(stateOf(each)).states;
      expect(state.controls.children[0].children.map(({ path }) => path)).toEqual(['3/1', '3/5']);
      expect(state.controlState).toMatchObject([
        { key: 'ctl00$Grid', properties: [{ name: 'PageIndex', preview: '4' }] },
      ]);
    }
  });

  test('have properties by name', () => {
    const [label, list] = reportOf(stateOf(root)).states[0].controls.children[0].children;
    expect(label.properties).toMatchObject([{ name: 'Text', preview: '"Hello there"' }]);
    expect(list.properties).toContainEqual(
      expect.objectContaining({ name: 'Items', preview: '2 items: "A", "B"' }),
    );
  });

  test('are absent where the payload is not a page', () => {
    const [state] = reportOf(stateOf(container('ArrayList', [1, 'two']))).states;
    expect(state.controls).toBeUndefined();
    expect(state.tree.children).toHaveLength(2);
  });
});

test.each(['-', '_', ' ', '\n', '=', '*', '\u0141'])(
  'a long value is read no further than a stray %j',
  (stray) => {
    const clean = 'QUJD'.repeat(20_000);
    expect(decodeBase64(clean)).toEqual({ bytes: new TextEncoder().encode('ABC'.repeat(20_000)) });
    expect(decodeBase64(`${clean}QU${stray}D${clean}`).invalidAt).toBe(clean.length + 2);
  },
);

describe('chunks', () => {
  const [head, rest] = [base64(payload).slice(0, 40), base64(payload).slice(40)];

  test('past the count are left over from a longer state, and are not joined', () => {
    const fields = {
      __VIEWSTATEFIELDCOUNT: 2,
      __VIEWSTATE: head,
      __VIEWSTATE1: rest,
      __VIEWSTATE2: 'QUJD',
    };
    expect(reportOf(form(fields)).states).toMatchObject([
      { status: 'decoded', chars: base64(payload).length },
    ]);
  });

  test('without a count are joined only where that mends the state', () => {
    for (const fields of [
      { __VIEWSTATE: head, __VIEWSTATE1: rest },
      { __VIEWSTATE: head + rest, __VIEWSTATE1: 'QUJD' },
    ])
      expect(reportOf(form(fields)).states).toMatchObject([
        { status: 'decoded', chars: base64(payload).length },
      ]);
  });
});

test('the state that holds the controls comes first, whichever form it is in', () => {
  const stub = stateOf(pageState(control(bag({ Mine: 7 }))));
  const { states } = reportOf(form({ __VIEWSTATE: stub }) + form({ __VIEWSTATE: base64(payload) }));
  expect(states.map(({ controlCount }) => controlCount)).toEqual([4, 1]);
});
