import { encodeBase64 } from '../codec/base64.ts';
import { encodePayload } from '../codec/payload.ts';
import type { Value } from '../codec/value.ts';
import { concatBytes } from '../lib/bytes.ts';
import { ORDER_COLUMNS, orderRows, REGIONS } from './orders.ts';
import { bag, control, gridView, listControl, pageState, slots, webControl } from './values.ts';

export interface DemoModel {
  clicks: number;
  region: number;
  rowCount: number;
  projectFolder?: string;
  isGridOff?: boolean;
}

/** Stands where a server would put its HMAC. The demo signs nothing. */
const FILLER_SIGNATURE = new Uint8Array(32).fill(0x5a);
const STYLE = `body{font:15px system-ui,sans-serif;margin:24px;color:#1f2933;background:#fff}
.note{background:#fff6d6;padding:8px 12px;border-radius:6px;max-width:60em}
table{border-collapse:collapse}td,th{padding:3px 12px;border-bottom:1px solid #e1e5ea;text-align:left}`;
const POSTBACK_SCRIPT = `function __doPostBack(target){var form=document.forms[0];form.__EVENTTARGET.value=target;form.submit()}`;

const clicksText = (clicks: number): string => `Clicks: ${clicks}`;

export function demoState(
  { clicks, region, rowCount, isGridOff }: DemoModel,
  rows = orderRows(rowCount, region),
): string {
  const children: Record<number, Value> = {
    1: listControl(REGIONS, region),
    5: webControl({ Text: clicksText(clicks) }),
  };
  if (!isGridOff) children[9] = gridView(rows);
  const content = control(null, children);
  const page = control(bag({ Clicks: clicks, RowCount: rowCount }), {
    0: control(null, { 3: control(null, { 1: content }) }),
  });
  const root = pageState(page, { ctl00$Main$Orders: slots(12, { 8: 1 }) });
  return encodeBase64(concatBytes([encodePayload(root), FILLER_SIGNATURE]));
}

export function demoPage(model: DemoModel, rows = orderRows(model.rowCount, model.region)): string {
  const cells = (tag: string, texts: readonly string[]): string =>
    `<tr>${texts.map((text) => `<${tag}>${text}</${tag}>`).join('')}</tr>`;
  const options = REGIONS.map(
    (name, at) =>
      `<option${at === model.region ? ' selected' : ''} value="${name}">${name}</option>`,
  );
  const folder = model.projectFolder?.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const projectNote = folder
    ? `<br>For files, lines and the edit, open its source as the project: <code>${folder}</code>. Make the edit there, and reload.`
    : '';
  return `<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>Orders (simulation)</title><link rel="icon" href="data:,">
<style>${STYLE}</style><script>${POSTBACK_SCRIPT}</script></head>
<body><form method="post" action="./Orders.aspx" id="aspnetForm">
<input type="hidden" name="__EVENTTARGET" id="__EVENTTARGET" value="">
<input type="hidden" name="__VIEWSTATE" id="__VIEWSTATE" value="${demoState(model, rows)}">
<h1>Orders</h1>
<p class="note">This is a simulation of a Web Forms page. No ASP.NET runs here: the state comes from ViewState Lens’s own encoder.
Click the extension’s icon, or press F12 and choose the ViewState panel.${projectNote}</p>
<p><label>Region <select name="ctl00$Main$Region" id="Main_Region" onchange="__doPostBack('ctl00$Main$Region','')">${options.join('')}</select></label>
<input type="submit" name="ctl00$Main$Count" id="Main_Count" value="Count">
<span id="Main_Clicks">${clicksText(model.clicks)}</span>
<input type="submit" name="ctl00$Main$More" id="Main_More" value="Show 100 more"></p>
<div><table id="Main_Orders">${cells('th', ORDER_COLUMNS)}
${rows.map((row) => cells('td', row)).join('\n')}
</table></div></form></body></html>`;
}
