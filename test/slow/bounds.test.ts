// A small input must not cost a lot of memory, time or output.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { container, control, pageState, slots, webControl } from '../../src/demo/values.ts';
import {
  decodeState,
  diffJson,
  diffStates,
  encodePayload,
  inspectInput,
  readInput,
  reportJson,
} from '../../src/index.ts';
import { ReportBudget } from '../../src/report/budget.ts';
import { pageWith } from '../support/har.ts';
import { base64, labelsState, stateOf, walk } from '../support/helpers.ts';
import { inspect } from '../support/report.ts';
import { schemaErrors } from '../support/schema.ts';

const LIMIT = 200e6;
const long = { type: 'IndexedString', value: 'k'.repeat(100_000) };
const many = (item) => Array(8000).fill(item);
const lengthOf = (pieces) => {
  let length = 0;
  for (const piece of pieces) if ((length += piece.length) > LIMIT) break;
  return length;
};

describe('a report stays under 200 million characters', () => {
  const deep = Array.from({ length: 100 }).reduce(
    (child) => container('Pair', [null, container('ArrayList', [long, child])]),
    control(null, many(webControl({ Text: 'a' }))),
  );
  const sixMillionNulls = base64([0xff, 1, 60, 43, 0, 0x80, 0x9b, 0xee, 2, 0]);
  const ofLabels = (entries) => stateOf(pageState(control(null, many(webControl(entries)))));
  test.each([
    ['one long key', () => ofLabels({ [long.value]: 1 })],
    [
      'one long text of control characters',
      () => ofLabels({ Text: { ...long, value: '\x01'.repeat(100_000) } }),
    ],
    ['long IDs in every path', () => stateOf(pageState(deep))],
    ['the empty slots of a sparse array', () => sixMillionNulls],
  ])('with %s', (_, make) => {
    const text = make();
    expect(text.length).toBeLessThan(400_000);
    expect(lengthOf(reportJson({ inspections: inspect(text) }))).toBeLessThan(LIMIT);
  });
});

test('a diff stays under it too', () => {
  const [before, after] = [1, 2].map((value) =>
    decodeState(
      stateOf(pageState(control(null, many(webControl({ Text: long, [long.value]: value }))))),
    ),
  );
  expect(lengthOf(diffJson(diffStates(before, after), before, after))).toBeLessThan(LIMIT);
});

test('past its budget a report cuts long texts, then leaves out values, says so, and opens whole', () => {
  const text = stateOf(
    pageState(
      control(null, Array(300).fill(webControl({ Text: { ...long, value: 'k'.repeat(2000) } }))),
      { Grid: slots(12, { 8: 1 }) },
    ),
  );
  const json = [...reportJson({ inspections: inspect(text) }, new ReportBudget(200_000, 0))].join(
    '',
  );
  const report = JSON.parse(json);
  expect(schemaErrors(report)).toEqual([]);
  expect(report.states[0].isCut).toBe(true);
  const lengths = [...walk(report.states[0].tree)]
    .map(({ value }) => value?.length)
    .filter((length) => length > 100);
  expect([...new Set(lengths)]).toEqual([2000, 101]);
  expect(lengths.length).toBeLessThan(300);
  expect(inspect(json)[0].state).toMatchObject({ status: 'decoded', controlCount: 301 });
});

describe('decompression is capped for the whole file', () => {
  const bomb = gzipSync(Buffer.alloc(100e6, ' '));
  const refusal = { status: 'too-large', problem: { message: expect.stringContaining('unpack') } };

  test('the bodies of a HAR file', () => {
    const entry = {
      request: { url: 'http://localhost/' },
      response: { status: 200, content: { encoding: 'base64', text: base64(bomb) } },
    };
    expect(
      inspect(JSON.stringify({ log: { entries: Array(24).fill(entry) } }))[0].state,
    ).toMatchObject(refusal);
  });

  test('raw responses', () => {
    const response = Buffer.concat([
      Buffer.from('HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\n'),
      bomb,
    ]);
    expect(inspect(Buffer.concat(Array(24).fill(response))).at(-1).state).toMatchObject(refusal);
  });

  test('the states of one page', () => {
    const packed = base64(
      gzipSync(Buffer.concat([encodePayload(pageState(control(null))), Buffer.alloc(100e6)])),
    );
    const fields = Object.fromEntries(Array.from({ length: 24 }, (_, at) => [`Part${at}`, packed]));
    const statuses = [
      ...inspectInput(readInput(pageWith({ __VIEWSTATE: labelsState('a'), ...fields }))),
    ].map(({ state }) => state.status);
    expect(statuses).toEqual(['decoded', 'decoded', ...Array(23).fill('too-large')]);
  });
});
