import { describe, expect, test } from 'vitest';
import { formatKnownColor } from '../src/codec/dotnet-values.ts';
import { decodeState, encodePayload } from '../src/index.ts';
import { base64, vectors, withoutPlaces } from './support/helpers.ts';
import { reportOf } from './support/report.ts';

describe.each(['aspnet2', 'aspnet1', 'mono'])('%s values', (dialect) => {
  test.each(vectors(`values-${dialect}`))('$name', (vector) => {
    const [state] = reportOf(vector.base64).states;
    expect(state).toMatchObject({ status: 'decoded', dialect });
    expect(withoutPlaces(state.tree)).toEqual(vector.expected);

    const { tree, payloadBytes } = decodeState(vector.base64);
    expect(base64(encodePayload(tree.cursor(), dialect))).toBe(
      base64(tree.bytes.subarray(0, payloadBytes)),
    );
  });
});

test('every known colour has its name', () => {
  for (const [number, name] of vectors('known-colors')) expect(formatKnownColor(number)).toBe(name);
});
