import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { ByteWriter } from '../../src/codec/byte-writer.ts';
import { decodeState, LIMITS, readInput } from '../../src/index.ts';
import { readBlob } from '../../src/input/read-blob.ts';
import { harOf } from '../support/har.ts';
import { base64, labelsState } from '../support/helpers.ts';
import { reportOf, reportText } from '../support/report.ts';

const payload = () => new ByteWriter().bytes([0xff, 0x01]);
const nested = (levels) =>
  base64(
    payload()
      .bytes(Array(levels).fill([22, 1]).flat())
      .byte(100)
      .finish(),
  );
const sparse = (length) => base64(payload().bytes([60, 43, 0]).varint(length).varint(0).finish());
const nulls = new ByteWriter()
  .byte(0)
  .int32(1)
  .int32(-1)
  .int32(1)
  .int32(0)
  .byte(16)
  .int32(1)
  .int32(2e9)
  .byte(14)
  .int32(2e9)
  .byte(11)
  .finish();

test.each([
  ['64 million characters', () => 'A'.repeat(LIMITS.fieldChars + 4)],
  ['128 MB', () => base64(gzipSync(Buffer.alloc(LIMITS.decompressedBytes + 1)))],
  ['1,000 levels', () => nested(1001)],
  ['1,000 levels', () => base64(Buffer.from('t<'.repeat(1001)))],
  ['1,000 levels', () => base64(payload().bytes(Array(1001).fill(12)).finish())],
  ['32 million values', () => sparse(LIMITS.values)],
  [
    '32 million values',
    () => base64(payload().byte(50).varint(nulls.length).bytes(nulls).finish()),
  ],
])('past %s the status is too-large', (limit, make) => {
  expect(decodeState(make())).toMatchObject({
    status: 'too-large',
    problem: { message: expect.stringContaining(limit) },
  });
});

test('a file past 256 MB is too large', () => {
  expect(reportOf(new Uint8Array(LIMITS.fileBytes + 1)).states).toMatchObject([
    { status: 'too-large', problem: { message: expect.stringContaining('256 MB') } },
  ]);
});

test('what is just within a limit is read', () => {
  expect(reportOf(nested(1000)).states[0].status).toBe('decoded');
  expect(decodeState(sparse(LIMITS.values - 1)).tree.count).toBe(LIMITS.values);
});

test.each([5, 21, 22, 23, 50])(
  'a count after token %i is not trusted before its bytes are there',
  (token) => {
    const { status, tree } = decodeState(
      base64(
        payload()
          .byte(token)
          .varint(2 ** 31 - 1)
          .finish(),
      ),
    );
    expect(status).toBe('partial');
    expect(tree.ends.length).toBeLessThan(100);
  },
);

test.each([
  ['blank lines', () => `/wEP${'\n'.repeat(5e6)}y`, 1],
  ['log entries', () => 'Invalid viewstate ViewState: x '.repeat(3e5), 2000],
  ['fields', () => 'a=1&'.repeat(2e7), 0],
])('a file of endless %s gets an answer', (_, make, states) => {
  expect(readInput(make()).states).toHaveLength(states);
});

test('a report past the file limit opens from its end', async () => {
  const [start, end] = reportText(harOf({ post: { __VIEWSTATE: labelsState('a') } })).split('\n');
  const { exchanges } = await readBlob(
    new Blob([start, new Uint8Array(270e6).fill(32), `\n${end}\n`]),
  );
  expect(exchanges).toHaveLength(1);
});
