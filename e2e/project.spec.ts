// Opening the project's folder: names with their files and lines, the edit, and the key.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openDevTools, panelFrame, until } from './support/devtools.ts';
import {
  button,
  copied,
  details,
  expect,
  postBack,
  showTab,
  stateChars,
  test,
  testInNewBrowser,
} from './support/fixtures.ts';
import { formWith } from './support/site.ts';

const edits = (view) => view.getByRole('region', { name: 'Edit' });
const tree = (view) => view.getByRole('treegrid');

function rewrite(path, change) {
  writeFileSync(path, change(readFileSync(path, 'utf8')));
}

test('on a real server: drop the folder on the panel, make the edit, and save what was predicted', async ({
  lens,
  site,
  webForms,
  webFormsHost,
}) => {
  const page = await lens.visitInspected(webForms('Report.aspx'));
  const before = await stateChars(page);
  const panel = await lens.panel(page);
  await expect(tree(panel)).toContainText('Report');
  await lens.drop(panel, webFormsHost.site);
  await expect(tree(panel)).toContainText(/GridView Report\s*Report.aspx:13/);

  await showTab(panel, 'Findings');
  const [grid, repeater] = ['GridView Report', 'Repeater Archive'].map((title) =>
    panel.locator('.finding').filter({ has: edits(panel), hasText: title }),
  );
  await expect(grid).toContainText('Safe to turn off');
  await expect(grid).toContainText('Report.DataBind();');
  await expect(repeater).toContainText('Can be turned off if it is filled on every request');
  expect(await copied(lens, site, () => button(repeater, 'Copy both steps').click())).toMatch(
    /1\. In Report.aspx:14.*\n.*ID="Archive" runat="server" EnableViewState="false">\n2\. Move the lines at Report.aspx:7, 8, with any variables for that, out of the IsPostBack test/,
  );

  await page.bringToFront();
  const report = await lens.download(() => button(panel, 'Export').click());
  const { page: file, findings } = report.json().states[0];
  const { edit, savesChars } = findings.find(({ risk }) => risk === 'safe');
  expect([file, edit.file, edit.line]).toEqual(['Report.aspx', 'Report.aspx', 13]);
  for (const kept of [readFileSync(report.path, 'utf8'), await lens.storage()]) {
    expect(kept).not.toMatch(/Shop\.Data\.Orders|Eval\(|Leave parcel " /);
    expect(kept).not.toContain(webFormsHost.site);
  }

  const line = await copied(lens, site, () => button(grid, 'Copy edit').click());
  expect(line).toBe(edit.after);
  rewrite(
    join(webFormsHost.site, file),
    (text) => `<%-- A new first line --%>\n${text.replace(edit.before, line)}`,
  );
  await page.bringToFront();
  // The server notices the change in its own time.
  await until(async () => (await page.reload()) && (await stateChars(page)) < before);
  expect(before - (await stateChars(page))).toBe(savesChars);
  await expect(panel.getByText('Before the reload')).toContainText(
    /was \d+\.\d kB. Now it is \d+\.\d kB: \d+\.\d kB lighter/,
  );
  await expect(edits(repeater)).toContainText('Report.aspx:15');
  await postBack(page, () => page.click('text=Refresh'));
  await expect(page.locator('table tr')).toHaveCount(201);

  await page.goto(webForms('Encrypted.aspx'));
  await showTab(panel, 'Controls');
  await expect(panel.getByText('The key is from web.config')).toContainText('Decrypted');
  await expect(tree(panel)).toContainText('Only with the key');
  await button(panel, 'Forget project').click();
  await expect(panel.getByText('Paste the application’s <machineKey>')).toBeVisible();
  expect(await lens.storage()).not.toMatch(/Site\.master|validationKey/i);
});

test('with the project open, the edit is copied two clicks after F12', async ({
  lens,
  site,
  demo,
  folder,
}) => {
  const page = await lens.visit(demo);
  const view = await lens.fullView(page);
  await expect(tree(view)).toContainText('Orders');
  await lens.drop(view, folder);
  await expect(edits(view)).toBeVisible();
  await page.bringToFront();
  // The first click is on the panel's tab.
  const panel = await panelFrame(await openDevTools(page));
  await expect(button(panel, 'Copy edit')).toBeInViewport();
  expect(await copied(lens, site, () => button(panel, 'Copy edit').click())).toContain(
    'ID="Orders" runat="server" EnableViewState="false"',
  );
});

test('the full view takes a chosen folder, shows the markup, and opens it in an editor', async ({
  lens,
  site,
  demo,
  folder,
}) => {
  writeFileSync(join(folder, 'Broken.aspx'), '<%@ Page %>\n<asp:Panel runat="server">');
  const opened = [];
  const editor = site.serve('/open', (request, response) => {
    opened.push(request.url);
    response.writeHead(204).end();
  });
  const options = await lens.visit(`${lens.origin}/src/options/index.html`);
  await options.getByLabel('Link').fill('https://example.com/?{path}');
  await expect(options.getByRole('status')).toContainText('must lead to an editor on this machine');
  await options.getByLabel('Link').fill(`${editor}?file={path}&line={line}`);
  await expect(options.getByRole('status')).toHaveText('Saved.');

  const page = await lens.visitInspected(demo);
  const view = await lens.fullView(page);
  await view.locator('input[webkitdirectory]').setInputFiles(folder);
  await tree(view).getByText('Orders.aspx:13').click();
  await expect(details(view).locator('.source .marked')).toHaveText(
    '13<asp:GridView ID="Orders" runat="server" GridLines="None" />'.replace('13', '13  '),
  );
  await button(edits(view), 'Open in editor').click();
  await view.getByRole('status').getByLabel('Full path of Shop').fill('"C:\\My Source\\Shop\\"');
  await button(view, 'Save path').click();
  await expect.poll(() => opened).toEqual(['/open?file=C:/My%20Source/Shop/Orders.aspx&line=13']);

  await view.bringToFront();
  await view.getByTitle('About the open project').click();
  await expect(view.getByRole('list', { name: 'Problems' })).toHaveText(
    'Broken.aspx: line 2: <asp:panel> is never closed',
  );

  // The popup and the panel have the names, but a chosen folder stays with the view that chose it.
  const popup = await lens.popup(page);
  await expect(popup.locator('.heaviest')).toContainText(/Orders\s+Orders.aspx:13/);
  await popup.close();
  const panel = await lens.panel(page);
  await expect(panel.getByText('The names are from when Shop was last read')).toBeVisible();
  await tree(panel).getByText('Orders.aspx:13').click({ button: 'right' });
  await panel.getByRole('menuitem', { name: 'Open in editor' }).click();
  await expect.poll(() => opened).toHaveLength(2);
});

test('a folder without pages is refused, and a project without a key is offered one', async ({
  lens,
  site,
  folder,
}) => {
  mkdirSync(folder);
  writeFileSync(
    join(folder, 'Web.config'),
    '<configuration><system.web><!-- <machineKey validationKey="00" /> --><machineKey validation="SHA1" /></system.web></configuration>',
  );
  const ciphertext = Buffer.from(
    Array.from({ length: 160 }, (_, at) => (at * 73 + 41) % 256),
  ).toString('base64');
  const view = await lens.fullView(
    await lens.visit(site.serve('/Default.aspx', formWith(ciphertext))),
  );
  await expect(view.getByText('Paste the application’s <machineKey>')).toBeVisible();
  await lens.drop(view, folder);
  await expect(view.getByRole('alert')).toContainText(
    'Shop could not be opened. It has no .aspx page.',
  );

  writeFileSync(join(folder, 'Default.aspx'), '<%@ Page %>');
  await lens.drop(view, folder);
  const offer = view.getByRole('region', { name: 'A new key' });
  await expect(offer).toContainText(
    /<machineKey validation="SHA1" validationKey="[0-9A-F]{128}" decryptionKey="[0-9A-F]{48}" \/>/,
  );
  await expect(offer).toContainText('must not reach production or source control');
});

testInNewBrowser(
  'a project is remembered when the browser starts again',
  async ({ lens, demo, folder }) => {
    const first = await lens.fullView(await lens.visit(demo));
    await expect(tree(first)).toContainText('Orders');
    await lens.drop(first, folder);
    await expect(tree(first)).toContainText('Orders.aspx:13');
    await lens.context.close();

    await lens.launch();
    const view = await lens.fullView(await lens.visit(demo));
    await expect(tree(view)).toContainText('Orders.aspx:13');
    await expect(button(view, 'Allow reading')).toBeVisible();
    await showTab(view, 'Findings');
    await expect(view.locator('.finding').first()).toContainText('Safe to turn off');
    await lens.drop(view, folder);
    await expect(edits(view)).toContainText('EnableViewState="false"');
  },
);
