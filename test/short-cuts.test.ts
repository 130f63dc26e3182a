// Each way to a quicker answer is held against the long way.
import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { Tokenizer } from 'htmlparser2';
import { describe, expect, test } from 'vitest';
import { sizeWithout } from '../src/codec/aspnet2/size-without.ts';
import { decodeFound } from '../src/controls/decode-found.ts';
import { demoPage } from '../src/demo/page.ts';
import {
  container,
  control,
  gridView,
  pageState,
  pair,
  slots,
  webControl,
} from '../src/demo/values.ts';
import {
  decodeState,
  encodePayload,
  Inspection,
  inspectInput,
  readInput,
  summarize,
} from '../src/index.ts';
import { scanMarkup } from '../src/lib/markup.ts';
import { stateOf, vectors } from './support/helpers.ts';
import { label, repeater, times } from './support/pages.ts';
import { aspx, pageAt, projectOf } from './support/project.ts';

const inspect = (page, project?) => [...inspectInput(readInput(page), project)][0];

describe('a sample of a long grid’s rows', () => {
  const ROWS = 900;
  const note = (row) => `Leave parcel ${row} at the side door of the house`;
  const table = (cell) =>
    `<table id="gv">${times(ROWS + 1, (row) => `<tr>${row === 0 ? '<th>Note</th>' : `<td>${cell(row - 1)}</td>`}</tr>`).join('')}</table>`;
  const plainGrid = gridView(times(ROWS, (row) => [note(row)]));
  const templateGrid = (inCell) =>
    control(plainGrid.children[0], {
      0: control(
        null,
        Object.fromEntries(
          times(ROWS, (row) => [row + 1, control(null, [control(null, inCell(row))])]),
        ),
      ),
    });
  const span = (row) => `<span id="gv_lblNote_${row}">${note(row)}</span>`;

  function answer(grid, body, project?) {
    const quick = inspect(pageAt('List.aspx', { 1: grid }, body), project);
    const { heaviest, findings } = summarize(quick);
    const sampled = quick.forAnswer;
    const whole = summarize(new Inspection(quick.found, quick.state, quick.names));
    const withoutElements = (all) => all.map((each) => ({ ...each, locator: undefined }));
    expect(withoutElements(heaviest)).toEqual(withoutElements(whole.heaviest));
    expect(findings).toEqual(whole.findings);
    return {
      ...heaviest[0],
      ...findings.find(({ risk }) => risk),
      quick,
      sampled,
      isSampled: sampled !== quick,
    };
  }

  test('names the grid', () => {
    expect(answer(plainGrid, table(note))).toMatchObject({
      name: 'gv',
      risk: 'rebind',
      isSampled: true,
    });
  });

  test.each([
    '<input type="text" name="gv$ctl500$txtNote">',
    `<a href="javascript:__doPostBack(&#39;gv&#39;,&#39;Delete$500&#39;)"></a>`,
    '<table><tr><td><select name="gv$ctl500$ddl"></select></td></tr></table>',
  ])('does not miss the one row that can post: %s', (poster) => {
    const body = table((row) => note(row) + (row === 500 ? poster : ''));
    expect(answer(plainGrid, body)).toMatchObject({ risk: 'risky', isSampled: true });
  });

  test('counts all copies of a template’s control, and gives no row another’s element', async () => {
    const project = await projectOf({
      'List.aspx': aspx(
        '<asp:GridView ID="gv" runat="server"><Columns><asp:TemplateField><ItemTemplate>\n<asp:Label ID="lblNote" runat="server" />\n</ItemTemplate></asp:TemplateField></Columns></asp:GridView>',
      ),
    });
    const { quick, sampled, ...heavy } = answer(
      templateGrid((row) => ({ 1: label(note(row)) })),
      table(span),
      project,
    );
    expect(heavy).toMatchObject({
      fix: expect.stringMatching(/Label lblNote: .* in 900 copies/),
      isSampled: true,
    });
    const middle = quick.state.controls.find('3/1/0/451/0/1');
    expect(sampled.names.identity(middle)).toMatchObject({
      source: { line: 4 },
      id: 'lblNote',
      elementId: undefined,
    });
    expect(quick.names.identity(middle).elementId).toBe('gv_lblNote_450');
  });

  test('finds a heavy control in one row', () => {
    const long = 'Terms of delivery. '.repeat(20_000);
    const text = (row) => (row === 500 ? long : note(row));
    const body = table((row) => `<span id="gv_lblNote_${row}">${text(row)}</span>`);
    const { locator } = answer(
      templateGrid((row) => ({ 1: label(text(row)) })),
      body,
    );
    expect(locator).toEqual({ id: 'gv_lblNote_500', offset: 0 });
  });

  test.each([
    ['rptNotes_lblNote_#', '', 'rebind'],
    ['rptNotes_ctl#_lblNote', '', 'rebind'],
    ['rptNotes_lblNote_#', '<input type="submit" name="rptNotes$ctl500$btnDrop">', 'risky'],
  ])('names a Repeater by ids like %s %s', (id, poster, risk) => {
    const item = (row) =>
      `<li>${row === 500 ? poster : ''}<span id="${id.replace('#', String(row).padStart(id.includes('ctl') ? 2 : 1, '0'))}">${note(row)}</span></li>`;
    const items = repeater(times(ROWS, (row) => ({ 1: label(note(row)) })));
    expect(answer(items, `<ul>${times(ROWS, item).join('')}</ul>`)).toMatchObject({
      name: 'rptNotes',
      risk,
      isSampled: true,
    });
  });

  test('is not taken if the page has no such table', () => {
    expect(
      answer(plainGrid, `<ul>${times(ROWS, (row) => `<li>${note(row)}`).join('')}</ul>`).isSampled,
    ).toBe(false);
  });
});

test('a size without some items is that of the payload that is encoded without them', () => {
  const leaf = fc.oneof(
    fc.nat(400).map((key) => ({ type: 'IndexedString', value: `key ${key}` })),
    fc.nat(200).map((type) => ({ type: 'Enum', value: 1, qualifiedType: `Type${type}, Shop` })),
    fc.nat(200).map((type) => container('Array', [1, null], `Type${type}`)),
    fc.constant(container('Array', ['text'], 'System.String')),
  );
  const items = fc.array(fc.tuple(leaf, fc.boolean()), { maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(items, items, (first, second) => {
      const list = (all) =>
        container(
          'ArrayList',
          all.map(([item]) => item),
        );
      const left = (all) => {
        const kept = all.filter(([, isRemoved]) => !isRemoved);
        return kept.length === 0 && all.length > 0 ? null : list(kept);
      };
      const { tree } = decodeState(stateOf(pair(list(first), list(second))));
      const removed = [first, second].flatMap((all, side) =>
        tree.children(tree.child(0, side)).filter((_, at) => all[at][1]),
      );
      expect(sizeWithout(tree, removed)).toBe(
        encodePayload(pair(left(first), left(second))).length,
      );
    }),
    { numRuns: 40 },
  );
  // One more null makes this array sparse, which sizes alone do not tell.
  const { tree } = decodeState(stateOf(slots(4, { 0: container('ArrayList', [1]), 1: 'text' })));
  expect(sizeWithout(tree, [2])).toBeUndefined();
});

test('what gzip would save is judged from a sample, says so, and is close', () => {
  const { state, findings } = inspect(demoPage({ clicks: 0, region: 0, rowCount: 2000 }));
  const { title, savesChars } = findings.find(({ id }) => id === 'compression');
  const saved = state.chars - (gzipSync(state.tree.bytes).length * 4) / 3;
  expect(title).toMatch(/about .* sample/);
  expect(Math.abs(savesChars - saved) / saved).toBeLessThan(0.02);
});

test('decodeState puts off stored objects, and then gives the same tree and nodes', () => {
  const { base64 } = vectors('binary-objects').find(({ name }) => name === 'DataTable');
  const Table = decodeState(base64.aspnet2).tree.cursor().children[0];
  const text = stateOf(
    pageState(control(null, Array(100).fill(webControl({ Table }))), { grid: 1 }),
  );
  const [lazy, whole] = [
    decodeState(text),
    decodeFound({ text, chars: text.length, role: 'page' }),
  ];
  const sizes = ({ controls }) =>
    times(controls.count, (each) => [controls.path(each), controls.totalBytes(each)]);
  expect(Object.getOwnPropertyDescriptor(lazy, 'tree').get).toBeDefined();
  expect(sizes(lazy)).toEqual(sizes(whole));
  expect(lazy.controls.nodes).toEqual(whole.controls.nodes);
  expect(lazy.controls.tree === lazy.tree).toBe(true);
  expect([lazy.tree.count, lazy.layout]).toEqual([whole.tree.count, whole.layout]);
});

test('passing over a table’s layout and long values loses no field', () => {
  const piece = fc.constantFrom(
    ...[
      '<td>',
      '</td>',
      '<tr class="a">',
      `<td title='>'>`,
      '<a href=x>',
      "<b don't>",
      'text &amp; '.repeat(8),
    ],
    ...[
      '<!--',
      '-->',
      '<script>',
      '</script>',
      '<textarea>',
      '</textarea>',
      '"',
      '<',
      '>',
      '<td title="',
    ],
    ...[
      '<input name="a" value="&lt;">',
      `<input value="${'A&amp;'.repeat(300)}" name=b>`,
      '<input name="c" value="',
    ],
  );
  const ignore = () => undefined;
  function byTokenizer(html) {
    const inputs = [];
    let [tag, attributes, name, value] = ['', {}, '', ''];
    const end = () => tag === 'input' && inputs.push(attributes);
    const callbacks = {
      onopentagname: (from, to) => ([tag, attributes] = [html.slice(from, to), {}]),
      onattribname: (from, to) => ([name, value] = [html.slice(from, to).toLowerCase(), '']),
      onattribdata: (from, to) => (value += html.slice(from, to)),
      onattribentity: (code) => (value += String.fromCodePoint(code)),
      onattribend: () => (attributes[name] ??= value),
      onopentagend: end,
      onselfclosingtag: end,
    };
    const tokenizer = new Tokenizer(
      {},
      new Proxy(callbacks, { get: (all, key) => all[key] ?? ignore }),
    );
    tokenizer.write(html);
    tokenizer.end();
    return inputs;
  }
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (pieces) => {
      const inputs = [];
      const open = (tag, attributes) =>
        tag === 'input' && inputs.push(Object.fromEntries(attributes));
      scanMarkup(pieces.join(''), { wantsFieldsOnly: true, open, close: ignore });
      expect(inputs).toEqual(byTokenizer(pieces.join('')));
    }),
    { numRuns: 500 },
  );
});
