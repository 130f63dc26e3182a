// Each state numbers its items anew, and the user's keys and clicks may be on their way meanwhile.
import { expect, test } from 'vitest';
import { control, pageState, webControl } from '../src/demo/values.ts';
import { api } from '../src/worker/api.ts';
import { stateOf } from './support/helpers.ts';
import { loadable } from './support/loadable.ts';

const label = (Text) => webControl({ Text });
const group = (word) => control(null, { 0: label(`${word} one`), 1: label(`${word} two`) });
const LASTING = { 5: group('the heaviest'), 6: group('light'), 7: label('last') };
const pageOf = (children) => stateOf(pageState(control(null, children)));

async function shown(children = LASTING) {
  const state = await loadable(pageOf(children));
  await api.open(state);
  return state.ref.id;
}

/** The page's next state, in which a new control comes before the others. */
async function next(id, children = { 0: group('new'), ...LASTING }) {
  const state = await loadable(pageOf(children));
  await api.open(state, id);
  return state.ref.id;
}

function rows(id, view = 'controls') {
  api.outline(id, view, { type: 'refresh' });
  return api.rows(id, view, 0, 100);
}
const rowWith = (id, text, view) => rows(id, view).find((row) => row.text.includes(text));
const selectedText = (id, view) => rows(id, view).find((row) => row.isSelected).text;

test('a click on a row of the last state selects the same control in the next', async () => {
  const id = await shown();
  const target = rowWith(id, 'last');
  const nextId = await next(id);
  expect(rowWith(nextId, 'last').item).not.toBe(target.item);
  api.outline(nextId, 'controls', { type: 'select', target });
  expect(selectedText(nextId)).toContain('last');
  expect(api.copyText(nextId, 'controls')).toBe('last');
  expect(api.detail(nextId, 'controls').properties).toMatchObject([{ text: '"last"' }]);
});

test('a click on a twisty of the last state keeps what was done in the next', async () => {
  const id = await shown();
  api.outline(id, 'controls', { type: 'expand-all' });
  const all = rows(id);
  const target = all[all.findIndex((row) => row.text.includes('light one')) - 1];
  const nextId = await next(id);
  api.outline(nextId, 'controls', { type: 'select', target: rowWith(nextId, 'heaviest one') });
  for (const type of ['left', 'left']) api.outline(nextId, 'controls', { type });
  api.outline(nextId, 'controls', { type: 'toggle', target });
  expect([rowWith(nextId, 'light one'), rowWith(nextId, 'heaviest one')]).toEqual([
    undefined,
    undefined,
  ]);
  expect(rows(nextId).find((row) => row.isSelected).expanded).toBe(false);
});

test('a click on a row that is long gone selects nothing else', async () => {
  const id = await shown();
  const target = rowWith(id, 'last');
  const second = await next(id);
  const before = selectedText(second);
  const third = await next(second, { 0: group('newer'), ...LASTING });
  api.outline(third, 'controls', { type: 'select', target });
  expect(selectedText(third)).toBe(before);
});

test('keys act on the selection, also as the first thing that a new state is asked', async () => {
  const id = await shown();
  api.outline(id, 'controls', { type: 'expand-all' });
  api.outline(id, 'controls', { type: 'select', target: rowWith(id, 'light one') });
  const nextId = await next(id);
  api.outline(nextId, 'controls', { type: 'move', by: -1 });
  api.outline(nextId, 'controls', { type: 'toggle' });
  expect(rowWith(nextId, 'light one')).toBeUndefined();
  expect(rowWith(nextId, 'heaviest one')).toBeDefined();
});

test('rows are there when they are asked for just after the names have arrived', async () => {
  const id = await shown();
  const { length } = rows(id);
  await api.annotate(id);
  expect(api.rows(id, 'controls', 0, 100)).toHaveLength(length);
});

test('a key that is pressed while the next changes are worked out is not lost', async () => {
  const before = await loadable(pageOf({ 5: group('old'), 6: group('older'), 7: label('oldest') }));
  const id = await shown();
  await api.compare(id, before);
  const nextId = await next(id);
  await api.compare(nextId, before);
  api.outline(id, 'changes', { type: 'refresh' });
  api.search(id, 'changes', 'oldest', 0);
  expect(api.detail(nextId, 'changes').before).toContain('oldest');
});

test('the treemap stays zoomed in on its control, and a tile of the last state can be clicked', async () => {
  const id = await shown();
  api.search(id, 'controls', 'light one', 0);
  api.outline(id, 'controls', { type: 'left' });
  api.zoomTreemap(id, 'in');
  const { root, outlineId } = api.treemap(id);
  const texts = ({ children }) => children.map(({ text }) => text);
  expect(texts(root)).toEqual(['Text = "light one"', 'Text = "light two"']);
  const nextId = await next(id);
  expect(texts(api.treemap(nextId).root)).toEqual(texts(root));
  const target = { outlineId, item: root.children[1].item };
  api.outline(nextId, 'controls', { type: 'select', target });
  expect(selectedText(nextId)).toContain('light two');
  api.zoomTreemap(nextId, 'out');
  expect(api.treemap(nextId).root.children).toHaveLength(4);
});

test('a saved value’s link leads to that value in the next state', async () => {
  const id = await shown();
  api.search(id, 'controls', 'last', 0);
  const nextId = await next(id);
  api.selectProperty(nextId, 'Text', 0);
  expect(api.copyText(nextId, 'state')).toBe('last');
});
