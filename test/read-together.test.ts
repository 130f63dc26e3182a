import { afterEach, expect, test, vi } from 'vitest';
import { readTogether } from '../src/worker/read-together.ts';

const readAll = (texts) =>
  Promise.all(
    texts.map(async (text) => Buffer.from(await readTogether(new Blob([text]))).toString()),
  );

afterEach(() => vi.restoreAllMocks());

test('small files are read in few steps, and each gets its own bytes', async () => {
  const reads = vi.spyOn(Blob.prototype, 'arrayBuffer');
  const texts = Array.from({ length: 150 }, (_, at) => `é${at}`.repeat(at % 7));
  texts[70] = 'large'.repeat(50_000);
  expect(await readAll(texts)).toEqual(texts);
  expect(reads).toHaveBeenCalledTimes(4);
  expect(await readAll(['later'])).toEqual(['later']);
});

test('a file that cannot be read costs only itself', async () => {
  const read = Blob.prototype.arrayBuffer;
  vi.spyOn(Blob.prototype, 'arrayBuffer').mockImplementation(async function () {
    const bytes = await read.call(this);
    if (Buffer.from(bytes).includes('gone')) throw new Error('It is gone.');
    return bytes;
  });
  const results = await Promise.allSettled(['one', 'gone', 'three'].map((text) => readAll([text])));
  expect(results.map(({ value, reason }) => value?.[0] ?? reason.message)).toEqual([
    'one',
    'It is gone.',
    'three',
  ]);
});
