import { describe, expect, test } from 'vitest';
import {
  bag,
  container,
  control,
  gridView,
  listControl,
  pageState,
  slots,
  webControl,
} from '../src/demo/values.ts';
import { decodeState, diffJson, diffStates } from '../src/index.ts';
import { corpusBytes, hasCorpus, NO_CORPUS } from './support/corpus.js';
import { stateOf } from './support/helpers.ts';
import { inspect } from './support/report.ts';

const changesOf = (before, after) =>
  JSON.parse([...diffJson(diffStates(before, after), before, after)].join('')).changes;
const diff = (before, after) =>
  changesOf(decodeState(stateOf(before)), decodeState(stateOf(after)));
const page = (children, controlState?) => pageState(control(null, children), controlState);

test('controls are matched by path, so what moves in the bytes is no change', () => {
  const kept = webControl({ Text: 'same' });
  expect(
    diff(page({ 5: kept }), page({ 1: webControl({ Text: 'a newcomer' }), 5: kept })),
  ).toMatchObject([{ path: '1', change: 'added', after: 'Text = "a newcomer"' }]);
});

test('properties are matched by key, with old and new values, largest first', () => {
  const before = page({
    1: webControl({ Text: 'one', Visible: false }),
    3: gridView([['a', 'b']]),
  });
  const after = page({ 1: webControl({ ToolTip: 'hint', Text: 'three' }) });
  const changes = diff(before, after);
  expect(changes).toMatchObject([
    { path: '3', change: 'removed' },
    { path: '1', change: 'added', key: 'ToolTip', after: 'hint', bytes: 15 },
    { path: '1', change: 'removed', key: 'Visible', before: false, bytes: -10 },
    { path: '1', change: 'changed', key: 'Text', before: 'one', after: 'three', bytes: 2 },
  ]);
  expect(changes[0].bytes).toBeLessThan(-15);
});

test('a list tells which items came, and control state is compared too', () => {
  const state = (items, pageIndex) =>
    page({ 1: listControl(items, 0) }, { Grid: slots(12, { 2: pageIndex }) });
  expect(diff(state(['A', 'C'], 1), state(['A', 'B', 'C'], 2))).toMatchObject([
    { key: 'Items', before: '2 items', after: '3 items, with "B"' },
    { key: 'ControlState[Grid].PageIndex', before: 1, after: 2 },
  ]);
});

test('an item put into a list leaves the others unchanged', () => {
  const state = (...items) => pageState(control(bag({ Log: container('ArrayList', items) })));
  expect(diff(state('b', 'c'), state('a', 'b', 'c'))).toMatchObject([
    { path: '', change: 'added', key: 'Log[0]', after: 'a' },
  ]);
});

describe('real postbacks', () => {
  if (!hasCorpus) return void test.skip(NO_CORPUS);
  const state = (file) =>
    inspect(corpusBytes(`sequence/legistar-albuquerque-vstate/${file}`))[0].state;

  test.each([
    ['00-response.html', '01-request.txt', '01-response.html'],
    ['01-response.html', '02-request.txt', '02-response.html'],
  ])('%s: the changes account for the growth', (...files) => {
    const [served, sent, received] = files.map(state);
    expect(changesOf(served, sent)).toEqual([]);
    const growth = received.payloadBytes - sent.payloadBytes;
    const explained = changesOf(sent, received).reduce((sum, change) => sum + change.bytes, 0);
    expect(Math.abs(explained - growth)).toBeLessThan(Math.abs(growth) * 0.05 + 100);
  });
});
