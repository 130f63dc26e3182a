// The control tree that markup declares.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indexProject, projectProblems } from '../src/index.ts';
import { compositions } from '../src/project/compose.ts';
import { turnOff } from '../src/project/markup/edit.ts';
import { folderOf, projectOf } from './support/project.ts';

/** `L` is literal text, `B` data-bound text, and a control goes by its ID or class. */
const outline = (children) =>
  children
    .map(({ type, tag, class: kind, children: inner }) =>
      type === 'control'
        ? (tag?.settings.id ?? kind.name) + (inner.length > 0 ? `(${outline(inner)})` : '')
        : { text: 'L', binding: 'B' }[type],
    )
    .join(' ');
const treeOf = async (markup, others = {}) => {
  const [children] = compositions(await projectOf({ 'A.aspx': markup, ...others }), 'A.aspx');
  return outline(children);
};
const tag = (id, name = 'Label') => `<asp:${name} id="${id}" runat="server" />`;
const panel = (content, name = 'Panel') =>
  `<asp:${name} id="p" runat="server">${content}</asp:${name}>`;

test.each([
  ['text and white space', `x${tag('a')} ${tag('b')}`, 'L a L b'],
  [
    'any case and any quotes',
    `<ASP:label ID=a RUNAT=Server /><asp:Label id='b' runat='server'/>`,
    'a b',
  ],
  ['a server comment', `x<%-- ${tag('a')} --%>y${tag('b')}`, 'L b'],
  ['an HTML comment', `<!-- ${tag('a')} -->`, 'L a L'],
  ['a client script', `<script>var a = '${tag('a', 'Literal')}';</script>`, 'L a L'],
  ['a directive', `<%@ Page %>\n${tag('a')}x<%@ Import Namespace="A" %>y`, 'a L L'],
  ['a server script', `x<script runat="server">int a;</script> ${tag('a')}`, 'L a'],
  ['an object', `<object id="o" runat="server" />${tag('a')}`, 'a'],
  ['void tags', '<input id="a" runat="server">x<img id="b" runat="server">', 'a L b'],
  [
    'plain tags of the same name',
    `<div id="d" runat="server"><div>x</div>${tag('a')}</div>y`,
    'd(L a) L',
  ],
  ['white space in a Panel', panel(` ${tag('a')} `), 'p(L a L)'],
  ['white space in a PlaceHolder', panel(`\u00a0${tag('a')} x`, 'PlaceHolder'), 'p(a L)'],
  ['a Label of text', panel('x', 'Label'), 'p'],
  [
    'a Label of controls',
    `<asp:Label id="p" Text="x" runat="server">${tag('a')}</asp:Label>`,
    'p(L a)',
  ],
  ['a list’s items', panel('<asp:ListItem>x</asp:ListItem>', 'DropDownList'), 'p'],
  ['a code block', `x${panel(`y<% if (a) { %>${tag('a')}<% } %>z`)}`, 'L p(a)'],
  ['a code block in an attribute', `<a href="<%= A %>">x</a>${tag('a')}`, 'a'],
  ['an expression', `<%$ Resources: A %>${tag('a')}`, 'L a'],
  ['data binding', `x<%# A %>y<%#: B %>${tag('a')}z<%= C %><%# D %>`, 'B a B'],
  [
    'a server head',
    '<head id="h" runat="server"> <title>x</title> <meta name="a"> <style></style></head>',
    'h(HtmlTitle HtmlMeta L)',
  ],
  [
    'a server table',
    `<table id="t" runat="server"> <tbody><tr> <td>x${tag('a')}</td></tr></tbody></table>`,
    't(HtmlTableRow(HtmlTableCell(L a)))',
  ],
])('%s', async (_, markup, expected) => expect(await treeOf(markup)).toBe(expected));

test('includes are read in place, whatever their extension', async () => {
  expect(
    await treeOf(`x<!--#include virtual="/Shop/Parts/top.INC"-->${tag('b')}`, {
      'parts/Top.inc': `y${tag('a')}`,
    }),
  ).toBe('L L a b');
});

test('content goes into nested master pages, and web.config can name the first', async () => {
  const holder = (id, inner = '') =>
    `<asp:ContentPlaceHolder id="${id}" runat="server">${inner}</asp:ContentPlaceHolder>`;
  const content = (id, inner) =>
    `<asp:Content ContentPlaceHolderID="${id}" runat="server">${inner}</asp:Content>`;
  const others = {
    'web.config': '<configuration><pages masterPageFile="~/inner.master" /></configuration>',
    'Outer.master': `x${holder('Body')}${holder('Foot', tag('kept'))}`,
    'Inner.master': `<%@ Master MasterPageFile="Outer.master" %>${content('body', holder('Main', tag('replaced')))}`,
  };
  expect(await treeOf(content('MAIN', tag('a')), others)).toBe(
    'MasterPage(MasterPage(L Body(Main(a)) Foot(kept)))',
  );
});

test.each([
  ['Box.cs', 'namespace A { public class Box : System.Web.UI.WebControls.PlaceHolder {} }'],
  ['Box.vb', 'Public Class Box\r\n  Inherits PlaceHolder\r\nEnd Class'],
])('a class in %s has the rules of its stock class', async (file, code) => {
  expect(
    await treeOf(`<my:Box id="p" runat="server"> ${tag('a')} </my:Box>`, { [file]: code }),
  ).toBe('p(a)');
});

const SAVED = {
  'UTF-8 with a mark and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16, big-endian': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'windows-1252 with CR': (text) => Buffer.from(text.replaceAll('\n', '\r'), 'latin1'),
};
test.each(Object.keys(SAVED))('a file in %s gives the same', async (name) => {
  const project = await projectOf({
    'A.aspx': SAVED[name](`<%@ Page %>\nGrüße\n${tag('lblStraße')}`),
  });
  const { children } = project.tree('A.aspx');
  expect([outline(children), children[1].line]).toEqual(['L lblStraße', 3]);
});

test('each problem names its file, and costs no other file its tree', async () => {
  const uses = (name, src) =>
    `<%@ Register TagPrefix="u" TagName="${name}" Src="${src}" %><u:${name} runat="server" />`;
  const project = await projectOf({
    'Good.aspx': tag('a'),
    'Open.aspx': 'x\n<% if (a) {',
    'Loop.aspx': '<!--#include file="a.inc"-->',
    'a.inc': '<!--#include file="b.inc"-->',
    'b.inc': '<!--#include file="a.inc"-->',
    'Out.aspx': '<!--#include file="..\\secret.txt"-->',
    'Far.aspx': uses('A', '../../A.ascx'),
    'One.ascx': uses('Two', 'Two.ascx'),
    'Two.ascx': uses('One', '~/one.ascx'),
  });
  expect(projectProblems(project).map(({ file, message }) => `${file}: ${message}`)).toEqual([
    'Far.aspx: it uses ../../A.ascx, which lies outside the opened folder',
    'Loop.aspx: its includes form a circle: a.inc → b.inc → a.inc',
    'Open.aspx: line 2: <% is never closed',
    'Out.aspx: it includes ..\\secret.txt, which lies outside the opened folder',
    'One.ascx: it refers to itself in a circle: One.ascx → Two.ascx → One.ascx',
  ]);
  expect(outline(project.tree('Good.aspx').children)).toBe('a');
});

test('the index holds no text, and only files that matter or have changed are read', async () => {
  const files = {
    'A.aspx':
      '<%@ Page Title="SECRET" %>SECRET<asp:Label id="a" Text="SECRET" ToolTip="SECRET" runat="server" /><%= "SECRET" %>',
    'A.aspx.cs': 'class A { void Page_Load() { /* SECRET */ a.Text = "SECRET"; } }',
    'web.config': '<machineKey validationKey="SECRET" /><add key="a" value="SECRET" />',
    'notes.txt': 'SECRET',
  };
  const read = [];
  const watched = () =>
    folderOf(files).map((file) => ({ ...file, read: () => (read.push(file.path), file.read()) }));
  const earlier = await indexProject(watched());
  expect(JSON.stringify(earlier)).not.toMatch(/secret/i);
  files['A.aspx'] += ' ';
  await indexProject(watched(), { earlier });
  expect(read).toEqual(['A.aspx', 'A.aspx.cs', 'web.config', 'A.aspx']);
});

test('any mix of markup and code gives a tree or a problem', async () => {
  const pieces =
    `<%|%>|<%--|--%>|<%#|<%@ Page |<asp:Panel runat="server">|</asp:Panel>|<asp:Repeater runat=server>|<ItemTemplate>|<tr>|<table runat="server">|"|'|<script runat="server">|</script>|{|}|(|if (a)|else|End If|Sub A|\n|<!--#include file="A.aspx"-->|<link href="|>`.split(
      '|',
    );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { maxLength: 25 }), async (parts) => {
      const text = parts.join('');
      const project = await projectOf({ 'A.aspx': text, 'A.aspx.cs': text, 'B.aspx.vb': text });
      expect(
        project.index.files.filter(({ problem }) => problem?.includes('cannot be read')),
      ).toEqual([]);
      expect(project.tree('A.aspx') ?? project.problemOf('A.aspx')).toBeTruthy();
    }),
    { numRuns: 300 },
  );
});

test.each([
  [
    '\t<asp:Label ID="a" runat="server"/>\r\n',
    1,
    '\t<asp:Label ID="a" runat="server" EnableViewState="false"/>',
  ],
  [
    "\t<asp:Label ID=a\n  enableviewstate='True' runat=server>",
    2,
    "  enableviewstate='false' runat=server>",
  ],
  [
    '\t<asp:Label Text="a > b" ID="a"\r runat=server />',
    2,
    ' runat=server EnableViewState="false" />',
  ],
])('the edit of %j changes nothing else', (text, line, after) => {
  expect(turnOff(text, { name: 'asp:Label', line: 1, column: 1 }, 'a')).toMatchObject({
    line,
    after,
  });
});

test('there is no edit once another tag stands in that place', () => {
  expect(turnOff(tag('b'), { name: 'asp:Label', line: 1, column: 0 }, 'a')).toBeUndefined();
});
