import { describe, expect, test } from 'vitest';
import {
  bag,
  container,
  control,
  gridView,
  listControl,
  pageState,
  pair,
  slots,
  webControl,
} from '../src/demo/values.ts';
import { decodeState, diffJson, diffStates } from '../src/index.ts';
import { controlTitle } from '../src/naming/label.ts';
import { corpusBytes, hasCorpus, NO_CORPUS } from './support/corpus.js';
import { stateOf } from './support/helpers.ts';
import { inspect } from './support/report.ts';
import { hasSites, NO_SITES, sharedBytes } from './support/shared.js';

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

test('a row that is put on top of a grid is one change', () => {
  const rows = Array.from({ length: 50 }, (_, at) => [`SO-${at}`, `Customer ${at}`]);
  const state = (all) => page({ 1: gridView(all) });
  expect(diff(state(rows), state([['SO-new', 'Newcomer'], ...rows]))).toMatchObject([
    { change: 'added', after: expect.stringContaining('Newcomer') },
  ]);
});

test('a first state is one change', () => {
  const full = page({ 1: webControl({ Text: 'one' }), 2: webControl({ Text: 'two' }) });
  expect(diff(pageState(null), full)).toMatchObject([
    { path: '', change: 'added', after: expect.stringContaining('first state') },
  ]);
});

test('Mono’s GridView keeps its PageIndex in another slot', () => {
  const state = (pageIndex) =>
    decodeState(
      stateOf(
        pair(
          pair(pair(null, null), null),
          pair(slots(1, { 0: slots(12, { 1: pageIndex }) }), null),
        ),
        'mono',
      ),
    );
  expect(changesOf(state(1), state(2))).toMatchObject([
    { key: 'ControlState[#0].PageIndex', before: 1, after: 2 },
  ]);
});

describe('a row’s edit mode', () => {
  if (!hasSites) return void test.skip(NO_SITES);

  test('the old values go under the old control’s name', () => {
    const [before, after] = ['berths-before-edit.html', 'trace-page.html'].map(
      (file) => inspect(sharedBytes(`sites/harbour/trace/${file}`))[0],
    );
    const rows = diffStates(before.state, after.state, [before.names, after.names]).map(
      ({ change, control, isInEarlier }) =>
        `${change} ${controlTitle(isInEarlier ? before : after, control)}`,
    );
    expect(rows).toContain('removed Label lblVessel');
    expect(rows).toContain('added DropDownList ddlVessel');
    expect(rows).not.toContain('removed DropDownList ddlVessel');
  });
});
