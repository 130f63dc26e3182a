import { expect, test } from 'vitest';
import { demoPage } from '../src/demo/page.ts';
import { control, pageState, webControl } from '../src/demo/values.ts';
import { decodeState } from '../src/index.ts';
import { withNamingInputs } from '../src/worker/analyse.ts';
import { answer } from '../src/worker/answer.ts';
import { api } from '../src/worker/api.ts';
import { loadInspection } from '../src/worker/load.ts';
import { inspectionOf, viewsOf } from '../src/worker/open-inspections.ts';
import { stateOf, vectors } from './support/helpers.ts';
import { loadable } from './support/loadable.ts';

const page = (clicks) => demoPage({ clicks, region: 0, rowCount: 20 });
async function opened(content) {
  const state = await loadable(content);
  await api.open(state);
  await api.annotate(state.ref.id, await api.analyse(state, {}));
  return state.ref.id;
}

test('the controls open on the heaviest, and sort either way', async () => {
  const id = await opened(page(0));
  const types = () => api.rows(id, 'controls', 2, 3).map(({ type }) => type);
  api.outline(id, 'controls', { type: 'refresh' });
  expect(types()).toEqual(['GridView', 'DropDownList', 'Label']);
  api.sort(id, 'order', false);
  api.outline(id, 'controls', { type: 'refresh' });
  expect(types()).toEqual(['DropDownList', 'Label', 'GridView']);
});

test('what is selected while the page’s next state is being named is taken over by it', async () => {
  const id = await opened(page(0));
  const next = await loadable(page(1));
  await api.open(next, id);
  api.outline(id, 'controls', { type: 'refresh' });
  api.search(id, 'controls', 'kettle', 0);
  const shown = api.outline(id, 'controls', { type: 'refresh' });
  await api.annotate(next.ref.id, await api.analyse(next, {}));
  expect(api.outline(next.ref.id, 'controls', { type: 'refresh' })).toEqual(shown);
});

test('search selects each match in turn, and wraps round', async () => {
  const id = await opened(page(0));
  expect([0, 1, -1, -1].map((step) => api.search(id, 'state', 'kettle', step).index)).toEqual([
    0, 1, 0, 3,
  ]);
  expect(api.copyText(id, 'state')).toBe('Copper kettle');
});

test('a state with many stored objects is decoded whole only once', async () => {
  const { base64 } = vectors('binary-objects').find(({ name }) => name === 'DataTable');
  const Table = decodeState(base64.aspnet2).tree.cursor().children[0];
  const state = await loadable(
    stateOf(pageState(control(null, Array(100).fill(webControl({ Table }))))),
  );
  await api.open(state);
  const glance = viewsOf(state.ref.id).tree;
  const { tree } = (await inspectionOf(state)).state;
  await api.compare(state.ref.id, state);
  await api.annotate(state.ref.id, await api.analyse(state, {}));
  expect(tree.count).toBeGreaterThan(glance.count);
  expect(viewsOf(state.ref.id).tree === tree).toBe(true);
});

test('the changes to a state that was cut short go by the names of the whole one', async () => {
  const whole = await loadable(page(0));
  const id = await opened(/value="(\/wE[^"]{2001})/.exec(page(0))[1]);
  await api.compare(id, whole);
  api.outline(id, 'changes', { type: 'refresh' });
  expect(api.rows(id, 'changes', 0, 1)).toMatchObject([{ type: 'GridView', label: 'Orders' }]);
});

test('a large state has its answer before its rows have their names', async () => {
  const state = await loadable(demoPage({ clicks: 0, region: 0, rowCount: 1500 }));
  await api.open(state);
  const { findings } = await api.answerFirst(state, {});
  expect(findings).toMatchObject([{ answer: { name: 'Orders' }, risk: 'rebind' }]);
  const whole = await api.annotate(state.ref.id, await api.analyse(state, {}));
  expect(whole.findings[0]).toEqual(findings[0]);
  expect(whole.findings.length).toBeGreaterThan(1);
});

test('a name that an earlier state borrows from the page is only likely', async () => {
  const stateIn = (html) => /value="(\/wE[^"]+)/.exec(html)[1];
  const [earlier, shown] = [await loadable(stateIn(page(0))), await loadable(page(1))];
  const inspection = await loadInspection(earlier);
  inspection.found.field = '__VIEWSTATE';
  const { names, state } = await withNamingInputs(inspection, {
    markup: new Blob([page(1)]),
    shown,
  });
  expect(names.identity(state.controls.find('0/3/1/5'))).toMatchObject({
    uniqueId: 'ctl00$Main$Clicks',
    certainty: 'likely',
  });
});

test('a question about a closed state is told apart from a failure', async () => {
  expect(await answer({ call: 1, method: 'rows', args: ['closed'] })).toEqual({
    type: 'not-open',
    call: 1,
  });
  expect(
    await answer({
      call: 2,
      method: 'treemap',
      args: [await opened(stateOf({ type: 'Int32', value: 123456789 }))],
    }),
  ).toMatchObject({
    type: 'error',
    message: expect.stringContaining('not a page'),
  });
});
