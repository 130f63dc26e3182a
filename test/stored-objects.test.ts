import { describe, expect, test } from 'vitest';
import { searchTree } from '../src/controls/search.ts';
import { tableAt } from '../src/controls/tabular.ts';
import { ByteWriter } from '../src/codec/byte-writer.ts';
import { Budget } from '../src/codec/stored/graph.ts';
import { readXmlTables } from '../src/codec/stored/xml-tables.ts';
import { pair } from '../src/demo/values.ts';
import { decodeState, encodePayload } from '../src/index.ts';
import { base64, stateOf, vectors, walk } from './support/helpers.ts';
import { reportOf } from './support/report.ts';

/** A stored node as plain data, in the shape of the vectors. */
function plain(node) {
  if (node.type === 'DataSet') return plain(node.children[0]);
  if (node.type === 'DataTable') {
    const [columns, rows] = node.children;
    return { columns: plain(columns), rows: rows.children.map((row) => row.children.map(plain)) };
  }
  if (!node.children) return node.value ?? null;
  return node.children.some((child) => child.name)
    ? Object.fromEntries(node.children.map((child) => [child.name, plain(child)]))
    : node.children.map(plain);
}

const binaryOf = (text) =>
  [...walk(reportOf(text).states[0].tree)].find((node) => node.type === 'Binary');
const header = () => new ByteWriter().byte(0).int32(1).int32(-1).int32(1).int32(0);
const holding = (stream) => stateOf(pair({ type: 'Binary', raw: stream }, 'after'));

describe.each(['aspnet2', 'aspnet1', 'mono'])('stored objects in %s', (dialect) => {
  test.each(vectors('binary-objects'))('$name', (vector) => {
    const text = vector.base64[dialect];
    expect(plain(binaryOf(text).children[0])).toMatchObject(vector.expected);
    expect(base64(encodePayload(decodeState(text).tree.cursor(), dialect))).toBe(text);
  });
});

test('search reaches into a DataTable, which reads as rows', () => {
  const {
    base64: { aspnet2 },
    expected,
  } = vectors('binary-objects').find(({ name }) => name === 'DataSet');
  const { tree } = decodeState(aspnet2);
  expect(searchTree(tree, 'NUT 3').map((node) => tree.value(node))).toEqual(['Bolt & nut 3']);
  const table = tableAt(tree, 1);
  expect([table.columns, table.row(1)]).toEqual([expected.columns, expected.rows[1]]);
});

test('a DiffGram gives its current rows, with attribute and hidden columns', () => {
  const diffGram = `<diffgr:diffgram><Set><Order_x0020_Line diffgr:id="1" No="7" msdata:hiddenSecret="s"><Note/><Qty>2</Qty></Order_x0020_Line></Set>
    <diffgr:before><Order_x0020_Line diffgr:id="1"><Qty>1</Qty></Order_x0020_Line></diffgr:before></diffgr:diffgram>`;
  expect(readXmlTables('', diffGram, new Budget())).toMatchObject([
    { name: 'Order Line', columns: ['No', 'Secret', 'Note', 'Qty'], rows: [['7', 's', '', '2']] },
  ]);
});

test('a stream that cannot be read stays a blob, and the rest decodes', () => {
  const [state] = reportOf(holding(header().byte(99).int32(1).finish())).states;
  expect(state.status).toBe('decoded');
  expect(state.tree.children).toMatchObject([
    { type: 'Binary', problem: expect.stringContaining('record type 99') },
    { value: 'after' },
  ]);
});

test('a linked list of 5,000 objects is shown whole', () => {
  const stream = header()
    .byte(4)
    .int32(1)
    .string('Link')
    .int32(1)
    .string('next')
    .byte(2)
    .byte(9)
    .int32(2);
  for (let id = 2; id <= 5000; id++)
    stream
      .byte(1)
      .int32(id)
      .int32(1)
      .byte(9)
      .int32((id % 5000) + 1);
  const nodes = [...walk(binaryOf(holding(stream.byte(11).finish())))];
  expect(nodes.filter(({ type }) => type === 'Object')).toHaveLength(5000);
});

test('objects that each refer twice to the next do not multiply', () => {
  const stream = header();
  for (let id = 1; id < 40; id++)
    stream
      .byte(16)
      .int32(id)
      .int32(2)
      .byte(9)
      .int32(id + 1)
      .byte(9)
      .int32(id + 1);
  expect([
    ...walk(binaryOf(holding(stream.byte(16).int32(40).int32(0).byte(11).finish()))),
  ]).toHaveLength(80);
});
