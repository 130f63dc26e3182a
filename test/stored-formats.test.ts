// What users have stored must open in every later release. Never change these fixtures; add new ones.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseSettings } from '../src/extension/settings-format.ts';
import { fixturePath } from './support/helpers.ts';
import { reportOf } from './support/report.ts';
import { schemaErrors } from './support/schema.ts';

const REPORT = readFileSync(fixturePath('stored/report-v1.json'), 'utf8');

/** What a report knows, without the sentences that a later release may word better. */
function dataOf({ states, timeline }) {
  const WORDING = ['message', 'evidence', 'preview', 'notes'];
  return JSON.parse(
    JSON.stringify({ states, timeline }, (name, value) =>
      WORDING.includes(name) ? undefined : value,
    ),
  );
}

test.each([
  ['as it was written', REPORT],
  [
    'after an editor has formatted it',
    `\ufeff${JSON.stringify(JSON.parse(REPORT), null, 2).replaceAll('\n', '\r\n')}`,
  ],
])('a version 1 report opens whole, %s', (_, text) => {
  const stored = dataOf(JSON.parse(REPORT));
  expect(stored.states.map(({ status }) => status)).toEqual([
    'decoded',
    'decoded',
    'decoded',
    'partial',
  ]);
  expect(reportOf(text)).toMatchObject(stored);
});

test('the schema takes a version 1 report, and refuses a broken one', () => {
  expect(schemaErrors(JSON.parse(REPORT))).toEqual([]);
  expect(schemaErrors(JSON.parse(REPORT.replace('"ownBytes":', '"own":')))).toEqual([
    expect.stringContaining('ownBytes'),
  ]);
});

test('version 1 settings open whole', () => {
  const { settings } = JSON.parse(readFileSync(fixturePath('stored/settings-v1.json'), 'utf8'));
  expect(parseSettings(settings)).toMatchObject({ amberChars: 500, redChars: 2000 });
});
