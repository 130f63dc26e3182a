import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeState, encodePayload, sizeParts, summarize } from '../src/index.ts';
import { base64, stateOf, vectors } from './support/helpers.ts';
import { inspect, reportOf } from './support/report.ts';

const SETTINGS = { seed: 20_050_107, numRuns: 300 };
const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 12 }),
  fc.constantFrom('', 'Text', '\\e', 'i<3>;', '\ufeff'),
);
const typeName = fc.constantFrom('Shop.Size, Shop', 'System.Guid, mscorlib');
const leaf = (type, value) => fc.record({ type: fc.constant(type), value });
const typed = (type, value) =>
  fc.record({ type: fc.constant(type), qualifiedType: typeName, value });

const COMMON = [
  fc.constant({ type: 'Null' }),
  leaf('String', text),
  leaf('Int32', fc.integer()),
  leaf('Boolean', fc.boolean()),
  typed('Converted', text),
];
const BINARY = [
  ...COMMON,
  leaf('IndexedString', text),
  leaf('Byte', fc.nat(255)),
  leaf('Int16', fc.integer({ min: -32768, max: 32767 })),
  leaf('Char', fc.constantFrom('a', 'é', '東')),
  leaf('Color', fc.constantFrom('', 'Salmon', '#80010203')),
  leaf('Unit', fc.constantFrom('', '1.5em', '33%')),
  typed('Enum', fc.integer()),
  leaf('DateTime', fc.constantFrom('0001-01-01T00:00:00.0000000', '2020-02-29T13:45:10.1234567')),
];
const LEAVES = {
  aspnet1: COMMON,
  aspnet2: [...BINARY, leaf('Double', fc.double({ noNaN: true, noDefaultInfinity: true }))],
  mono: [...BINARY, leaf('Int64', fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String))],
};

function roots(dialect) {
  const { value } = fc.letrec((tie) => {
    const holder = (type, children, rest = {}) =>
      children.map((items) => ({ type, ...rest, children: items }));
    const child = tie('value');
    return {
      value: fc.oneof(
        { maxDepth: 5 },
        fc.oneof(...LEAVES[dialect]),
        holder('Pair', fc.tuple(child, child)),
        holder('Triplet', fc.tuple(child, child, child)),
        holder('ArrayList', fc.array(child, { maxLength: 4 })),
        holder(
          'Hashtable',
          fc.array(fc.tuple(child, child), { maxLength: 2 }).map((entries) => entries.flat()),
        ),
        holder(
          'Array',
          fc.array(fc.oneof(fc.constant({ type: 'Null' }), fc.constant({ type: 'Null' }), child), {
            maxLength: 9,
          }),
          { qualifiedType: 'System.Object' },
        ),
      ),
    };
  });
  return value.map((first) => ({ type: 'Pair', children: [first, { type: 'Int32', value: 1 }] }));
}

const plain = ({ type, value, qualifiedType, children = [] }) => ({
  type,
  value,
  qualifiedType,
  children: children.map(plain),
});

function expectNested(node, start, end) {
  expect(node.offset >= start && node.offset + node.bytes <= end).toBe(true);
  let next = node.offset;
  for (const child of node.type === 'Binary' ? [] : node.children) {
    expectNested(child, next, node.offset + node.bytes);
    next = child.offset + child.bytes;
  }
}

describe.each(['aspnet2', 'aspnet1', 'mono'])('%s', (dialect) => {
  test('decoding and encoding are inverses, and sizes add up', () => {
    fc.assert(
      fc.property(roots(dialect), (root) => {
        const encoded = stateOf(root, dialect);
        const state = decodeState(encoded);
        expect([state.status, state.dialect]).toEqual(['decoded', dialect]);
        expect(plain(state.tree.cursor())).toEqual(plain(root));
        expect(base64(encodePayload(state.tree.cursor(), dialect))).toBe(encoded);
        expectNested(state.tree.cursor(), 0, state.payloadBytes);
        expect(state.tree.offset(0) + state.tree.size(0)).toBe(state.payloadBytes);
        expect(sizeParts(state).wrapping).toBe(0);
      }),
      SETTINGS,
    );
  });

  const survives = (bytes) => {
    const page = `<input name=__VIEWSTATE value="${base64(bytes)}">`;
    const [inspection] = inspect(page);
    if (inspection.state.tree?.count) expectNested(inspection.state.tree.cursor(), 0, Infinity);
    expect(reportOf(page).states[0].status).toBe(summarize(inspection).status);
    return inspection.state.status;
  };

  test('a payload cut at any byte is not called whole', () => {
    fc.assert(
      fc.property(roots(dialect), (root) => {
        const bytes = encodePayload(root, dialect);
        for (let length = 5; length < bytes.length; length++)
          expect(survives(bytes.subarray(0, length))).toBe('partial');
      }),
      { ...SETTINGS, numRuns: 25 },
    );
  });

  test('a payload changed at any byte gives a status', () => {
    const samples = [
      ...vectors(`values-${dialect}`).map((vector) => vector.base64),
      ...vectors('binary-objects').map((vector) => vector.base64[dialect]),
    ];
    fc.assert(
      fc.property(fc.constantFrom(...samples), fc.nat(), fc.nat(255), (sample, place, byte) => {
        const bytes = Buffer.from(sample, 'base64');
        survives(bytes.with(place % bytes.length, byte));
      }),
      { ...SETTINGS, numRuns: 800 },
    );
  });
});
