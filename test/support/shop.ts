// A made-up site: a long list in its master page, and on each page a GridView1 of its own.
import {
  control,
  gridView,
  pageState,
  bag,
  container,
  pair,
  strings,
} from '../../src/demo/values.ts';
import { encodeBase64 } from '../../src/codec/base64.ts';
import { encodePayload } from '../../src/codec/payload.ts';

const PORTS = Array.from({ length: 60 }, (_, at) => `Harbour number ${at}`);

export function shopPage(name, { rows = 70, hasCommands = false } = {}) {
  const cells = Array.from({ length: rows }, (_, row) => [
    `${name}, order number ${row} of the month`,
  ]);
  const items = container('Triplet', [
    strings(PORTS),
    strings(PORTS),
    container(
      'Array',
      PORTS.map(() => true),
      'System.Boolean',
    ),
  ]);
  const list = control(
    container('Triplet', [pair(bag({ '_!DataBound': true }), null), items, null]),
  );
  const form = control(null, { 1: list, 3: control(null, { 1: gridView(cells) }) });
  const payload = encodePayload(pageState(control(null, { 0: control(null, { 3: form }) })));
  const state = encodeBase64(Uint8Array.of(...payload, ...Array(20).fill(7)));
  const command = (row) =>
    hasCommands
      ? `<td><a href="javascript:__doPostBack('ctl00$Main$GridView1','Delete$${row}')">Delete</a>`
      : '';
  return `<html><body><form method="post" action="./${name}.aspx"><input type="hidden" name="__VIEWSTATE" id="__VIEWSTATE" value="${state}">
<select name="ctl00$ddlPorts" id="ddlPorts">${PORTS.map((port) => `<option>${port}`).join('')}</select>
<table id="Main_GridView1">${cells.map(([text], row) => `<tr><td>${text}${command(row)}`).join('')}</table>
<input type="submit" name="ctl00$btnSend" id="btnSend"></form></body></html>`;
}

export const shopFiles = (names) => ({
  'Site.master': `<%@ Master Language="C#" %>
<html><head runat="server"></head><body><form runat="server">
<asp:DropDownList ID="ddlPorts" DataSourceID="Ports" runat="server" />
<asp:ContentPlaceHolder ID="Main" runat="server" />
<asp:Button ID="btnSend" runat="server" /></form></body></html>`,
  ...Object.fromEntries(
    names.map((name) => [
      `${name}.aspx`,
      `<%@ Page MasterPageFile="~/Site.master" %>
<asp:Content ContentPlaceHolderID="Main" runat="server">
<asp:GridView ID="GridView1" runat="server" />
</asp:Content>`,
    ]),
  ),
});
