import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { decodeState } from '../controls/decode-state.ts';
import { controlProperties } from '../controls/properties.ts';
import { REGIONS } from './orders.ts';
import { demoPage, type DemoModel } from './page.ts';
import { isGridOff, writeDemoProject } from './project.ts';

const FIRST_MODEL: DemoModel = { clicks: 0, region: 0, rowCount: 500 };
const MORE_ROWS = 100;
const MAX_ROWS = 20_000;

/** With a folder, the page's source is written there. */
export async function startDemo(projectFolder?: string): Promise<{ server: Server; url: string }> {
  if (projectFolder) await writeDemoProject(projectFolder);
  const pageFor = async (request: IncomingMessage): Promise<string> =>
    demoPage({
      ...(await nextModel(request)),
      projectFolder,
      isGridOff: projectFolder !== undefined && (await isGridOff(projectFolder)),
    });
  const server = createServer((request, response) => {
    pageFor(request).then(
      (page) => response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(page),
      (error: Error) =>
        response.writeHead(500, { 'content-type': 'text/plain' }).end(error.message),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/Orders.aspx` };
}

/** Like the real thing, the server remembers nothing: the counter travels in the state. */
async function nextModel(request: IncomingMessage): Promise<DemoModel> {
  if (request.method !== 'POST') return FIRST_MODEL;
  const form = new URLSearchParams(await text(request));
  const { controls, status } = decodeState(form.get('__VIEWSTATE') ?? '');
  if (status !== 'decoded' || !controls?.count)
    throw new Error('The state information is invalid for this page and might be corrupted.');
  const saved = new Map(
    controlProperties(controls, 0).map(({ name, node }) => [
      name,
      Number(controls.tree.value(node)) || 0,
    ]),
  );
  return {
    clicks: (saved.get('Clicks') ?? 0) + Number(form.has('ctl00$Main$Count')),
    region: Math.max(0, REGIONS.indexOf(form.get('ctl00$Main$Region') ?? '')),
    rowCount: Math.min(
      MAX_ROWS,
      (saved.get('RowCount') ?? 0) + (form.has('ctl00$Main$More') ? MORE_ROWS : 0),
    ),
  };
}
