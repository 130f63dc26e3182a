import { expect, test } from 'vitest';
import { bag, container, control, gridView, pair, slots, webControl } from '../src/demo/values.ts';
import { answerFor, label, repeater, times } from './support/pages.ts';

const bound = (length, count, more = {}) =>
  control(slots(length, { 0: pair(bag({ '_!ItemCount': count, ...more }), null) }));
const node = (Text, children = null) => slots(2, { 0: bag({ Text }), 1: children });
const nodes = (...list) =>
  container('Array', [list.map((_, at) => `0:${at}`).join(), ...list], 'System.Object');
const twoLevels = nodes(node('Tools', nodes(node('Saws'), node('Files'))), node('Paint'));

test.each([
  ['GridView', 3, gridView([['a'], ['b'], ['c']])],
  ['DataGrid', 10, bound(11, 10, { '_!DataSourceItemCount': 95 })],
  ['DataList', 4, bound(9, 4)],
  ['ListView', 6, bound(2, 6)],
  ['DetailsView', 1, bound(15, 30)],
  ['FormView', 1, bound(10, 30)],
  ['Repeater', 0, control(bag({ '_!ItemCount': -1 }))],
  ['TreeView', 4, control(slots(9, { 8: twoLevels }))],
  ['Menu', 4, control(slots(13, { 12: twoLevels }))],
  ['Calendar', undefined, control(slots(10, { 0: pair(bag({ SD: 1 }), null) }))],
  ['Wizard', undefined, control(slots(15, { 14: true }))],
  ['Literal', undefined, control(bag({ Text: 'Hello' }))],
])('the state alone tells a %s, with %s items', (kind, items, saved) => {
  const found = answerFor({ 1: saved }, '').at('1');
  expect([found.kind, found.items]).toEqual([kind, items]);
});

test('internal keys and numbers get a label beside their name, and empty columns are left out', () => {
  const none = container('ArrayList', []);
  const own = slots(17, {
    0: pair(bag({ '_!ItemCount': 2, '_!SB': 0x102, ValidateRequestMode: 1 }), null),
    1: container('Triplet', [none, none, none]),
  });
  const { at } = answerFor({ 1: control(own), 3: control(slots(9, { 8: twoLevels })) }, '');
  expect(at('1').properties).toMatchObject([
    { name: '_!ItemCount', label: 'Bound items' },
    { name: '_!SB', label: 'Styles set', meaning: 'CssClass, Width' },
    { name: 'ValidateRequestMode', meaning: 'Disabled' },
  ]);
  expect(at('3').properties.find(({ preview }) => preview === '"Files"').label).toBe(
    'Nodes[0].Nodes[1].Text',
  );
});

test.each([
  ['AutoID', (at) => `ctl00_Main_rptNews_ctl0${at}_lblHead`],
  ['Predictable', (at) => `Main_rptNews_lblHead_${at}`],
  ['a container that is numbered itself', (at) => `content_0_rptNews_lblHead_${at}`],
])('a Repeater is named by its items’ ids: %s', (_, idOf) => {
  const texts = times(3, (at) => `Headline number ${at}`);
  const { at } = answerFor(
    { 1: repeater(texts.map((text) => [label(text)])) },
    texts.map((text, item) => `<span id="${idOf(item)}">${text}</span>`).join(''),
  );
  expect([at('1').id, at('1/2/0').id]).toEqual(['rptNews', 'lblHead']);
});

test('a ListView is named by the control state that has its count', () => {
  const controlState = { Main$lvOld: slots(14, { 8: 2 }), Main$lvNew: slots(14, { 8: 6 }) };
  expect(answerFor({ 1: bound(2, 6) }, '', { controlState }).at('1')).toMatchObject({
    id: 'lvNew',
    uniqueId: 'Main$lvNew',
  });
});

test('a link that posts back is a LinkButton, and a grid’s command is not the grid', () => {
  const link = (target, argument, text) =>
    `<a href="javascript:__doPostBack('${target}','${argument}')">${text}</a>`;
  const { at } = answerFor(
    { 1: label('Save it all'), 3: label('Remove this one') },
    link('Main$lnkSave', '', 'Save it all') + link('Main$gvOrders', 'Delete$0', 'Remove this one'),
  );
  expect(at('1')).toMatchObject({ kind: 'LinkButton', id: 'lnkSave', certainty: 'certain' });
  expect(at('3').id ?? at('3').uniqueId).toBeUndefined();
});

test('buttons with no text of their own are found in their item', () => {
  const button = (item, id) => `<input type="submit" name="rptFiles$ctl0${item}$${id}" value="Go">`;
  const texts = times(3, (at) => `File number ${at}`);
  const { at } = answerFor(
    { 1: repeater(texts.map((text) => [label(text), webControl({ CommandArgument: text })])) },
    // The last is a footer's, so there are more buttons than controls.
    texts
      .map(
        (text, item) =>
          `<span id="rptFiles_ctl0${item}_lblName">${text}</span>${button(item, 'btnDrop')}`,
      )
      .join('') + button(3, 'btnAdd'),
  );
  expect(at('1/2/1')).toMatchObject({ kind: 'Button', uniqueId: 'rptFiles$ctl02$btnDrop' });
});

test('two elements with one id give no UniqueID', () => {
  const { at } = answerFor(
    { 1: label('First of them'), 3: label('Second of them') },
    '<span id="lblNote">First of them</span><span id="lblNote">Second of them</span>',
  );
  expect([at('3').id, at('3').uniqueId]).toEqual(['lblNote', undefined]);
});
