import { orderRows } from '../dist/node/demo/orders.js';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeDemoProject } from '../dist/node/demo/project.js';
import { demoPage, demoState } from '../dist/node/demo/page.js';
import { bag, control, pageState, webControl } from '../dist/node/demo/values.js';
import { encodeBase64, encodePayload } from '../dist/node/index.js';

/** The demo's GridView page: 8 short text cells a row. */
export function gridWorkload(rowCount, { sameText = false, clicks = 0 } = {}) {
  const model = { clicks, region: 0, rowCount };
  const rows = sameText ? Array(rowCount).fill(Array(8).fill('same words')) : orderRows(rowCount);
  return { state: () => demoState(model, rows), page: () => demoPage(model, rows) };
}

/** The same rows as a Repeater of Labels. */
export function repeaterPage(rowCount, region) {
  const rows = orderRows(rowCount, region % 4);
  const items = rows.map((cells) =>
    control(
      null,
      cells.map((Text) => webControl({ Text })),
    ),
  );
  const repeater = control(bag({ '_!ItemCount': rowCount }), items);
  const state = encodeBase64(
    encodePayload(pageState(control(null, { 3: control(null, { 1: repeater }) }))),
  );
  const spans = rows.map((cells, row) =>
    cells.map((text, at) => `<span id="rptOrders_lblField${at}_${row}">${text}</span>`).join(''),
  );
  return `<html><body><form method="post" action="./Orders.aspx"><input type="hidden" name="__VIEWSTATE" value="${state}"><p>${spans.join('<p>')}<input type="submit" name="btnSend"></form></body></html>`;
}

/** Laying out a long grid's cells would take the cores from the extension. */
export const hiddenGridPage = (rowCount) =>
  gridWorkload(rowCount).page().replace('<div><table', '<div hidden><table');

/** 10 MB of state. */
export const hugePage = () => hiddenGridPage(40_000);

/** The same tree as compact nested arrays. */
export function nestedJson(tree) {
  const plain = (node) =>
    tree.hasChildren(node) ? tree.children(node).map(plain) : (tree.value(node) ?? null);
  return JSON.stringify(plain(0));
}

export const median = (numbers) =>
  numbers.toSorted((first, second) => first - second)[numbers.length >> 1];

export function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export function show(what, figure, target, holds) {
  console.log(
    `${holds === undefined ? '    ' : holds ? 'ok  ' : 'MISS'} ${what}: ${figure}${target ? ` (target ${target})` : ''}`,
  );
}

/** The demo's project, with 2,000 more pages of 60 controls and their code, in 40 folders. */
export async function writeLargeProject(folder) {
  await writeDemoProject(folder);
  for (let page = 0; page < 2000; page++) {
    const each = (line) =>
      Array.from({ length: 30 }, (_, at) => line(`Field${page % 50}_${at}`)).join('\n');
    const path = join(folder, `Area${page % 40}`, `Page${page}.aspx`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      `<%@ Page MasterPageFile="~/Site.master" CodeFile="Page${page}.aspx.cs" Inherits="Page${page}" %>
<asp:Content ContentPlaceHolderID="Main" runat="server"><table>
${each((id) => `<tr><td class="name"><asp:Label ID="lbl${id}" runat="server" Text="${id}" /></td><td><asp:TextBox ID="txt${id}" runat="server" /></td></tr>`)}
</table></asp:Content>`,
    );
    writeFileSync(
      `${path}.cs`,
      `public partial class Page${page} : Page { void Page_Load() { if (IsPostBack) return;
${each((id) => `txt${id}.Text = record.Read("${id}");`)}
} }`,
    );
  }
}
