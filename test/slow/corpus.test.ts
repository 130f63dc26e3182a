import { describe, expect, test } from 'vitest';
import { equalBytes } from '../../src/lib/bytes.ts';
import { encodePayload } from '../../src/index.ts';
import { corpus, corpusBytes, hasCorpus, NO_CORPUS } from '../support/corpus.js';
import { stringsDigest, walk } from '../support/helpers.ts';
import { inspect, reportOf } from '../support/report.ts';
import { schemaErrors } from '../support/schema.ts';

const FACTS = [
  'field',
  'chars',
  'status',
  'dialect',
  'compression',
  'payloadBytes',
  'signatureBytes',
  'controlCount',
  'eventValidation',
];

describe('real pages', () => {
  if (!hasCorpus) test.skip(NO_CORPUS);

  test.each(Object.entries(corpus))('%s', (file, expected) => {
    const report = reportOf(corpusBytes(file));
    expect(schemaErrors(report)).toEqual([]);
    const [state] = report.states;
    if (expected.status === 'none') return expect(state).toBeUndefined();
    for (const fact of FACTS)
      if (fact in expected) expect(state[fact] ?? null, fact).toEqual(expected[fact]);
    if (expected.stringsDigest) expect(stringsDigest(state.tree)).toBe(expected.stringsDigest);
    if (expected.controlCount) {
      const controls = [...walk(state.controls)];
      expect(
        Object.fromEntries(controls.map(({ path, totalBytes }) => [path, totalBytes])),
      ).toMatchObject(expected.controlBytes);
      expect(controls.reduce((sum, control) => sum + control.ownBytes, 0)).toBe(
        state.controls.totalBytes,
      );
    }
    if (state.status !== 'decoded') return expect(state.problem.message).toMatch(/\w+ \w+.*\./);

    expect(Object.values(state.parts).reduce((sum, part) => sum + part)).toBe(state.chars);
    const { tree, dialect, payloadBytes } = inspect(corpusBytes(file))[0].state;
    expect(
      equalBytes(encodePayload(tree.cursor(), dialect), tree.bytes.subarray(0, payloadBytes)),
    ).toBe(true);
  });
});
