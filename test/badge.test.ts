import { expect, test } from 'vitest';
import { badgeLevel, badgeText } from '../src/extension/badge-look.ts';
import { DEFAULT_SETTINGS, parseSettings } from '../src/extension/settings-format.ts';

test.each([
  [0, '0'],
  [812, '812'],
  [1000, '1.0k'],
  [9949, '9.9k'],
  [9950, '10k'],
  [48_200, '48k'],
  [999_499, '999k'],
  [999_500, '1.0M'],
  [2_500_000, '2.5M'],
  [64_000_000, '64M'],
])('%i characters show as %s', (chars, text) => {
  expect(badgeText(chars)).toBe(text);
});

test('the colour changes at each threshold', () => {
  expect(
    [9999, 10_000, 99_999, 100_000].map((chars) => badgeLevel(chars, DEFAULT_SETTINGS)),
  ).toEqual(['green', 'amber', 'amber', 'red']);
});

test.each([undefined, null, 'text', { amberChars: -1 }, { amberChars: 9, redChars: 1 }])(
  'unusable settings %j give the defaults',
  (stored) => {
    expect(parseSettings(stored)).toMatchObject(DEFAULT_SETTINGS);
  },
);
