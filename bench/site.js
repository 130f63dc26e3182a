// Ranks 2,000 pages of 100 kB with the built program.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gridWorkload, repeaterPage, show, time } from './workload.js';

const PAGES = 2000;
const REPORT_MEMORY =
  'data:text/javascript,import{isMainThread}from"node:worker_threads";if(isMainThread)process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

for (const [name, pageOf] of [
  ['a grid', (clicks) => gridWorkload(406, { clicks }).page()],
  ['a Repeater of Labels', (page) => repeaterPage(406, page)],
]) {
  const folder = mkdtempSync(join(tmpdir(), 'viewstate-lens-bench-'));
  for (let page = 0; page < PAGES; page++)
    writeFileSync(
      join(folder, `${page}.html`),
      pageOf(page).replace('Orders.aspx', `Page${page}.aspx`),
    );
  let result;
  const args = ['--import', REPORT_MEMORY, 'dist/node/cli/main.js', 'site', folder];
  const seconds =
    time(() => (result = spawnSync(process.execPath, args, { encoding: 'utf8' }))) / 1000;
  const megabytes = Number(result.stderr) / 1000;
  rmSync(folder, { recursive: true });
  show(
    `site, each page ${name}`,
    `${seconds.toFixed(0)} s, ${megabytes.toFixed(0)} MB for ${result.stdout.split('\n')[0]}`,
    '60 s, 1 GB',
    result.status === 0 && seconds < 60 && megabytes < 1000,
  );
}
