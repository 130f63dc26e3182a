// Names, risks, edits and the key from a project.
import { describe, expect, test } from 'vitest';
import { bag, control, gridView, listControl } from '../src/demo/values.ts';
import { diagnoseAll } from '../src/diagnosis/diagnose.ts';
import { editorLink, editorLinkProblem } from '../src/extension/editor-link.ts';
import { readInput } from '../src/input/read-input.ts';
import { inspectInput } from '../src/inspection/inspection.ts';
import { candidatePages } from '../src/project/find-page.ts';
import { freshKey } from '../src/project/fresh-key.ts';
import { findKey } from '../src/project/project-key.ts';
import { harOf } from './support/har.ts';
import { label, times } from './support/pages.ts';
import { answerWith, aspx, pageAt, projectOf, reportWith } from './support/project.ts';
import { schemaErrors } from './support/schema.ts';

const rows = times(80, (row) => [`Order number ${row}`, `Customer number ${row}`]);
const table = `<table id="gvOrders">${rows.map((cells) => `<tr><td>${cells.join('</td><td>')}</td></tr>`).join('')}</table>`;
const GRID = '<asp:GridView ID="gvOrders" runat="server" />';
const gridPage = pageAt('./Orders.aspx', { 1: gridView(rows) }, table);

describe('finding the page', () => {
  const files = {
    'Shop.sln': '',
    'src/Web/Web.config':
      '<defaultDocument><files><add value="Home.aspx" /></files></defaultDocument>',
    'src/Web/Global.asax.cs':
      'class G { void Start() { routes.MapPageRoute("order", "sales/{id}", "~/Admin/Orders.aspx"); } }',
    'src/Web/Default.aspx': '',
    'src/Web/Orders.aspx': '',
    'src/Web/Admin/Web.config': '',
    'src/Web/Admin/Orders.aspx': '',
    'src/Web/Admin/Home.aspx': '',
  };
  test.each([
    [{ url: 'http://a/admin/ORDERS.aspx?id=1' }, '/Admin/Orders.aspx'],
    [{ url: 'http://a/shop/Orders.aspx' }, '/shop/Orders.aspx'],
    [{ url: 'http://a/Admin/Orders/17' }, '/Admin/Orders.aspx'],
    [{ url: 'http://a/(S(abc))/Admin/' }, '/Admin/Home.aspx'],
    [{ url: 'http://a/sales/17' }, '/Admin/Orders.aspx'],
    [{ url: 'http://a/pretty/name', action: '/Orders.aspx?id=3' }, '/Orders.aspx'],
    [{ action: 'rewritten', generator: 'CA0B0334' }, '/Default.aspx'],
  ])('%j is %s', async (address, sitePath) => {
    expect(candidatePages(await projectOf(files), address)[0].sitePath).toBe(sitePath);
  });

  test('of two applications, the one whose tree fits is taken, and paths start at its root', async () => {
    const project = await projectOf({
      'Old/web.config': '',
      'Old/Orders.aspx': aspx('<asp:Label ID="lblOld" runat="server" />'),
      'New/web.config': '',
      'New/Orders.aspx': aspx(GRID),
    });
    const state = answerWith(project, gridPage);
    expect([state.page, state.at(1).source]).toEqual([
      'Orders.aspx',
      { file: 'Orders.aspx', line: 3 },
    ]);
  });

  test('another site’s page of the same name gives no names', async () => {
    const project = await projectOf({
      'Orders.aspx': aspx(
        '<asp:Label ID="lblA" runat="server" /><asp:TextBox ID="txtName" runat="server" />',
      ),
    });
    const field = '<input name="ctl00$cphBody$txtName" id="cphBody_txtName">';
    for (const page of [gridPage, pageAt('Orders.aspx', { 1: label('Unseen') }, field)]) {
      const state = answerWith(project, page);
      expect([state.page, state.at(1).source]).toEqual([undefined, undefined]);
      expect(state.notes.join()).toContain('The markup of Orders.aspx does not match this page');
    }
  });
});

describe('names', () => {
  test('an invisible control is named, and one that code added is said to be', async () => {
    const project = await projectOf({
      'Orders.aspx': aspx(
        `${GRID}\n<asp:Label ID="lblHidden" runat="server" />\n<asp:PlaceHolder ID="phWidgets" runat="server" />`,
      ),
    });
    const state = answerWith(
      project,
      pageAt(
        'Orders.aspx',
        { 1: gridView(rows), 3: label('Unseen'), 5: control(null, [label('Made')]) },
        table,
      ),
    );
    expect(state.at(3)).toMatchObject({ id: 'lblHidden', kind: 'Label', source: { line: 4 } });
    expect(state.at('5/0')).toMatchObject({ origin: 'added by code under phWidgets' });
    expect(state.at('5/0').source).toBeUndefined();
  });

  test.each([
    ['a TreeView’s check boxes do not speak against the markup', 'tvn', 3],
    ['nor do they where its ClientID has a container', 'Main_tvn', 3],
    ['other check boxes do, though their names end alike', 'Option', undefined],
  ])('%s', async (_, start, line) => {
    const project = await projectOf({
      'Orders.aspx': aspx(`${GRID}\n<asp:TreeView ID="tv" runat="server" />`),
    });
    const boxes = times(
      9,
      (at) => `<input type="checkbox" name="${start}${at}CheckBox" id="${start}${at}CheckBox">`,
    );
    const state = answerWith(
      project,
      pageAt('Orders.aspx', { 1: gridView(rows) }, table + boxes.join('')),
    );
    expect(state.at(1).source?.line).toBe(line);
  });

  test('a state that failed to load leads to the container that code fills', async () => {
    const project = await projectOf({
      'Orders.aspx': aspx(`${GRID}\n<asp:PlaceHolder ID="phWidgets" runat="server" />`),
    });
    const response = pageAt(
      'Orders.aspx',
      { 1: gridView(rows), 3: control(null, [label('Made')]) },
      table,
    );
    const post = { __VIEWSTATE: readInput(response).states[0].text };
    const { exchanges, states } = readInput(
      harOf({ response }, { post, status: 500, response: 'Failed to load viewstate.' }),
    );
    const { diagnosis } = diagnoseAll(
      exchanges,
      states.map((state) => ({ ...state, project })),
      false,
    )[1];
    expect(diagnosis.cause).toContain('PlaceHolder phWidgets (Orders.aspx:4)');
  });

  test('a tag that was added since the page was served does not shift the names', async () => {
    const project = await projectOf({
      'Orders.aspx': aspx(
        `<asp:Label ID="lblNew" runat="server" />\n<asp:Label ID="lblTitle" runat="server" />\n${GRID}`,
      ),
    });
    const state = answerWith(
      project,
      pageAt(
        'Orders.aspx',
        { 1: label('All orders'), 3: gridView(rows) },
        `<span id="lblTitle">All orders</span>${table}`,
      ),
    );
    expect([state.at(1).source.line, state.at(3).source.line]).toEqual([4, 5]);
  });

  test('a user control that code loads is recognised by its ids', async () => {
    const project = await projectOf({
      'Orders.aspx': aspx('<asp:PlaceHolder ID="phWidgets" runat="server" />'),
      'Widgets/Recent.ascx': `<%@ Control %>\n<h2>Recent</h2>\n${GRID}`,
    });
    const state = answerWith(
      project,
      pageAt(
        'Orders.aspx',
        { 1: control(null, [control(null, { 1: gridView(rows) })]) },
        table.replace('gvOrders', 'ctl02_gvOrders'),
      ),
    );
    expect(state.at('1/0/1').source).toEqual({ file: 'Widgets/Recent.ascx', line: 3 });
    expect(state.heavy.message).toContain(
      'An edit in Widgets/Recent.ascx reaches every page that uses it',
    );
  });
});

describe('the risk', () => {
  test('the step beside an edit does not repeat its attribute', async () => {
    const project = await projectOf({ 'Orders.aspx': aspx(GRID) });
    const [{ findings }] = inspectInput(
      readInput(pageAt('Orders.aspx', { 1: gridView(rows) }, table)),
      project,
    );
    expect(findings[0]).toMatchObject({
      risk: 'rebind',
      codeStep: 'See that it is bound on every request.',
    });
  });

  const BIND = 'gvOrders.DataSource = Load(); gvOrders.DataBind();';
  const inCSharp = (load, rest = '') => ({
    'Orders.aspx.cs': `partial class Orders : Page {\nvoid Page_Load(object s, EventArgs e) {\n${load}\n}\n${rest}}`,
  });
  const inVb = (load, rest = '') => ({
    'Orders.aspx.vb': `Partial Class Orders\nSub Start(s As Object, e As EventArgs) Handles Me.Load\n${load.replace('BIND', 'gvOrders.DataSource = Load()\ngvOrders.DataBind()')}\nEnd Sub\n${rest}End Class`,
  });
  const heavyWith = async (code, grid = GRID) =>
    answerWith(await projectOf({ 'Orders.aspx': aspx(grid), ...code }), gridPage).heavy;

  test.each([
    ['safe', inCSharp(BIND)],
    ['safe', inCSharp('if (!IsPostBack) Title = "a"; Fill();', `void Fill() { ${BIND} }`)],
    ['rebind', inCSharp(`if (!Page.IsPostBack) { ${BIND} }`)],
    ['rebind', inCSharp(`if (IsPostBack) return; ${BIND}`)],
    ['rebind', inCSharp(`if (IsPostBack) { } else { ${BIND} }`)],
    ['rebind', inCSharp(`if (Request["q"] != null) { ${BIND} }`)],
    ['rebind', inCSharp(`// ${BIND}\nvar text = "${BIND}";`)],
    ['rebind', inCSharp('', `void Search_Click(object s, EventArgs e) { ${BIND} }`)],
    ['rebind', inCSharp(`${BIND} if (!IsPostBack) gvOrders.Visible = false;`)],
    ['rebind', inCSharp(`${BIND} Helpers.Decorate(gvOrders);`)],
    ['rebind', inCSharp(`${BIND} if (!IsPostBack) gvOrders.Columns[2].Visible = false;`)],
    ['rebind', inCSharp(`Log(gvOrders.Rows.Count);\n${BIND}`)],
    ['rebind', inCSharp('if (!IsPostBack && !Fill()) Title = "a";', `bool Fill() { ${BIND} }`)],
    ['rebind', inCSharp(`#if DEBUG\n${BIND}\n#endif`)],
    [
      'rebind',
      inCSharp(BIND, 'override void OnLoad(EventArgs e) { if (!IsPostBack) base.OnLoad(e); }'),
    ],
    ['rebind', inCSharp(`if (IsPostBack) { if (a) Response.Redirect("b"); return; }\n${BIND}`)],
    [
      'rebind',
      {
        ...inCSharp(BIND),
        'Orders.More.cs': 'partial class Orders { void Hide() { gvOrders.Visible = false; } }',
      },
    ],
    ['safe', inCSharp(`if (user == null) { Response.Redirect("a"); return; }\n${BIND}`)],
    [
      'safe',
      inCSharp(
        'if (a) gvOrders.DataSource = A; else gvOrders.DataSource = B;\ngvOrders.DataBind();',
      ),
    ],
    [
      'safe',
      {
        'Orders.aspx.cs': `class Orders : Page { void Page_Load() => Fill();\nvoid Fill() { ${BIND} } }`,
      },
    ],
    [
      'safe',
      {
        'Orders.aspx.cs': `class Orders : Base { override void Fill() { ${BIND} } }`,
        'Base.cs':
          'class Base : Page { override void OnLoad(EventArgs e) { base.OnLoad(e); Fill(); } virtual void Fill() {} }',
      },
    ],
    ['rebind', inVb('If IsPostBack Then GoTo Done\nBIND\nDone:')],
    [
      'rebind',
      inVb(
        'BIND\nIf Not IsPostBack Then\nWith gvOrders.Columns(2)\n.Visible = False\nEnd With\nEnd If',
      ),
    ],
    ['safe', inVb('Dim log = Sub(text)\nTrace.Write(text)\nEnd Sub\nBIND')],
    ['safe', inVb('If user Is Nothing Then\nResponse.Redirect("a")\nReturn\nEnd If\nBIND')],
    ['safe', inVb('If Not IsPostBack Then Title = "a" : Count = 1\nBIND')],
    ['safe', inVb('With gvOrders\n.DataSource = Load()\n.DataBind()\nEnd With')],
    ['rebind', inVb('If Not IsPostBack Then\nBIND\nEnd If')],
    ['rebind', inVb('If Me.IsPostBack Then Exit Sub\nBIND')],
    [
      'rebind',
      inVb(
        'If IsPostBack = False Then Fill',
        'Sub Fill()\ngvOrders.DataSource = Load() : gvOrders.DataBind()\nEnd Sub\n',
      ),
    ],
    [
      'rebind',
      inVb(
        'If Not IsPostBack Then Title = "a" : gvOrders.DataSource = Load() : gvOrders.DataBind()',
      ),
    ],
    [
      'rebind',
      inVb(
        'If IsPostBack Then Title = "a" Else Fill()',
        'Sub Fill()\ngvOrders.DataSource = Load()\ngvOrders.DataBind()\nEnd Sub\n',
      ),
    ],
  ])('is %s for %j', async (risk, code) => {
    const heavy = await heavyWith(code);
    expect(heavy.risk).toBe(risk);
    expect(heavy.edit).toEqual({
      file: 'Orders.aspx',
      line: 3,
      before: GRID,
      after: GRID.replace(' />', ' EnableViewState="false" />'),
    });
    expect(heavy.message).not.toMatch(/Load\(\)|gvOrders\./);
  });

  test('a data source needs no code, and a row’s button leaves no edit', async () => {
    expect((await heavyWith({}, GRID.replace('/>', 'DataSourceID="ds" />'))).risk).toBe('safe');
    const withButton = GRID.replace(
      '/>',
      '><Columns><asp:CommandField ShowDeleteButton="true" Visible="false" /></Columns></asp:GridView>',
    );
    const { risk, edit } = await heavyWith(inCSharp(BIND), withButton);
    expect([risk, edit]).toEqual(['risky', undefined]);
  });

  test.each([
    [
      /leave the page’s where it is/,
      inCSharp('if (!IsPostBack) {\ngvOrders.DataSource = Load();\nPage.DataBind(); }'),
    ],
    [
      /move the line at Orders.aspx.cs:5,/,
      inCSharp('if (!IsPostBack) Fill();', `void Fill() { Session["cart"] = 1; ${BIND} }`),
    ],
    [
      /Do again on every request what Orders.aspx.cs:5 did/,
      inCSharp(`if (!IsPostBack) { ${BIND} }`, `void Search(object s, EventArgs e) { ${BIND} }`),
    ],
    [
      /Keep its view state on.*goes through its rows/,
      inCSharp(
        `if (!IsPostBack) { ${BIND} }`,
        'void Approve(object s, EventArgs e) { foreach (var row in gvOrders.Rows) Save(row); }',
      ),
    ],
  ])('the step says %s', async (step, code) =>
    expect((await heavyWith(code)).message).toMatch(step),
  );

  test('a command handler is risky without a button, and absent code is never safe', async () => {
    expect(
      (await heavyWith(inCSharp(BIND), GRID.replace('/>', 'OnRowCommand="Act" />'))).risk,
    ).toBe('risky');
    const published = await projectOf({
      'Orders.aspx': aspx(
        GRID.replace('/>', 'DataSourceID="ds" />'),
        'CodeBehind="Orders.aspx.cs"',
      ),
    });
    expect(answerWith(published, gridPage).heavy).toMatchObject({
      risk: 'rebind',
      message: expect.stringContaining('not in the folder'),
    });
  });

  test('a like tag that was added before the heavy one gets no edit', async () => {
    const project = await projectOf({
      'Orders.aspx': aspx(`<asp:GridView ID="gvNew" DataSourceID="ds" runat="server" />\n${GRID}`),
      ...inCSharp(`if (!IsPostBack) { ${BIND} }`),
    });
    const { heavy, at } = answerWith(project, pageAt('Orders.aspx', { 1: gridView(rows) }));
    expect([at(1).certainty, heavy.edit]).toEqual(['likely', undefined]);
    expect(heavy.risk).not.toBe('safe');
  });

  test.each([
    'Cart.Add((DataTable)ViewState["Report"], 5);',
    'Table().Rows.Add(1); } DataTable Table() { return (DataTable)ViewState["Report"];',
  ])('a key that is edited by %s stays risky', async (edit) => {
    const project = await projectOf({
      'Orders.aspx': aspx(GRID),
      ...inCSharp(
        'if (!IsPostBack) ViewState["Report"] = Load();',
        `void Click(object s, EventArgs e) { ${edit} }`,
      ),
    });
    expect(
      answerWith(project, pageAt('Orders.aspx', {}, '', bag({ Report: 'x'.repeat(9000) }))).heavy
        .risk,
    ).toBe('risky');
  });

  test('the call that must move is named', async () => {
    const { message } = await heavyWith(
      inCSharp('if (!IsPostBack)\nFill();', `void Fill() { ${BIND} }`),
    );
    expect(message).toContain('move the call at Orders.aspx.cs:4 out of the IsPostBack test');
  });

  test('a user control is not safe if one of its pages reaches into it', async () => {
    const files = {
      'Orders.aspx': aspx('<u:Recent ID="ucRecent" runat="server" />'),
      'web.config':
        '<pages><controls><add tagPrefix="u" tagName="Recent" src="~/Recent.ascx" /></controls></pages>',
      'Recent.ascx': `x${GRID}`,
      'Recent.ascx.cs': Object.values(inCSharp(BIND))[0],
    };
    const page = pageAt(
      'Orders.aspx',
      { 1: control(null, { 1: gridView(rows) }) },
      table.replace('gv', 'ucRecent_gv'),
    );
    expect(answerWith(await projectOf(files), page).heavy.risk).toBe('safe');
    files['Other.aspx.cs'] =
      'class Other { void A() { uc.FindControl("gvOrders").Visible = false; } }';
    expect(answerWith(await projectOf(files), page).heavy).toMatchObject({
      risk: 'rebind',
      message: expect.stringContaining('Other.aspx.cs:1'),
    });
  });

  test('a list’s handler in a Handles clause makes it risky', async () => {
    const items = times(200, (at) => `Harbour number ${at}`);
    const project = await projectOf({
      'Orders.aspx': aspx('<asp:DropDownList ID="ddl" runat="server" />'),
      ...inVb('', 'Sub Changed(s, e) Handles ddl.SelectedIndexChanged\nTitle = "a"\nEnd Sub\n'),
    });
    const list = listControl(items, 0);
    list.children[0].children[2] = { type: 'Null' };
    expect(answerWith(project, pageAt('Orders.aspx', { 1: list })).heavy.risk).toBe('risky');
  });

  test('a ViewState key leads to the line that sets it, and has no edit', async () => {
    const project = await projectOf({
      'Orders.aspx': aspx(GRID),
      ...inCSharp('if (!IsPostBack) ViewState[Key] = Load();', 'const string Key = "Report";'),
    });
    const { heavy } = answerWith(
      project,
      pageAt('Orders.aspx', {}, '', bag({ Report: 'x'.repeat(9000) })),
    );
    expect(heavy.message).toContain('Drop the key at Orders.aspx.cs:3');
    expect(heavy.edit).toBeUndefined();
  });

  test('a report keeps the answer without the project, and no source but the edit’s line', async () => {
    const project = await projectOf({ 'Orders.aspx': aspx(GRID), ...inCSharp(BIND) });
    const report = reportWith(project, gridPage);
    expect(schemaErrors(JSON.parse(report))).toEqual([]);
    expect(report).not.toMatch(/DataBind\(|btnSend" runat/);
    const [first, again] = [answerWith(project, gridPage), answerWith(undefined, report)];
    expect([again.page, again.heavy, again.at(1).source]).toEqual([
      first.page,
      first.heavy,
      first.at(1).source,
    ]);
  });
});

describe('the key', () => {
  const element = (digit) =>
    `<machineKey validationKey="${digit.repeat(128)}" decryptionKey="${digit.repeat(48)}" />`;
  const keyOf = async (files) => {
    const project = await projectOf({ 'Web/A.aspx': '', ...files });
    return findKey(project, { url: 'http://a/A.aspx' }, async (path) => project.textOf(path));
  };

  test('is followed through configSource, past one in a comment', async () => {
    const { file, machineKey } = await keyOf({
      'Web/Web.config': `<!-- ${element('1')} --><system.web><machineKey configSource="config\\Keys.config" /></system.web>`,
      'Web/Config/keys.config': `<!-- ${element('3')} -->${element('2')}`,
    });
    expect([file, machineKey.validationKey]).toEqual(['Web/Config/keys.config', '2'.repeat(128)]);
  });

  test('is not looked for outside the folder', async () => {
    const { problem } = await keyOf({
      'Web/Web.config': '<machineKey configSource="..\\..\\keys.config" />',
    });
    expect(problem).toContain('lies outside the opened folder');
  });

  test('a fresh one keeps the algorithms, and is never the same twice', async () => {
    const { algorithms } = await keyOf({
      'Web/Web.config':
        '<machineKey validationKey="AutoGenerate,IsolateApps" validation="SHA1" decryption="3DES" />',
    });
    const fresh = freshKey(algorithms);
    expect((await keyOf({ 'Web/Web.config': fresh })).algorithms).toEqual({
      validation: 'SHA1',
      decryption: '3DES',
    });
    expect(freshKey(algorithms)).not.toBe(fresh);
  });
});

test.each([
  ['vscode://file/{path}:{line}', 'C:\\My Shop\\', 'vscode://file/C:/My%20Shop/a%23b%3F.aspx:7'],
  ['vscode://file/{path}:{line}', '/home/shop', 'vscode://file/home/shop/a%23b%3F.aspx:7'],
  [
    'idea://open?file={path}&line={line}',
    '/home/$&{line}',
    'idea://open?file=/home/%24%26%7Bline%7D/a%23b%3F.aspx&line=7',
  ],
])('the editor’s link %s from %s', (pattern, fullPath, link) => {
  expect(editorLinkProblem(pattern)).toBeUndefined();
  expect(editorLink(pattern, fullPath, 'a#b?.aspx', 7)).toBe(link);
});

test.each([
  'javascript:{path}',
  'https://example.com/{path}',
  'http://localhost.example.com/{path}',
  'vscode://file',
])('%s is no editor’s link', (pattern) => {
  expect(editorLinkProblem(pattern)).toBeTruthy();
});
