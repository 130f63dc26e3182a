import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('../webforms/', import.meta.url));

export const WEB_CONFIG = join(SOURCE, 'site/web.config');
export const hasMono = spawnSync('mcs', ['--version']).status === 0;
export const NO_MONO =
  'Mono is not installed: sudo apt-get install mono-devel libmono-system-web-extensions4.0-cil';

/** Builds the host and runs a copy of the Web Forms application on loopback. */
export async function startWebForms(editConfig = (config) => config) {
  const folder = mkdtempSync(join(tmpdir(), 'viewstate-lens-webforms-'));
  const site = join(folder, 'site');
  const host = join(site, 'bin/Host.exe');
  cpSync(join(SOURCE, 'site'), site, { recursive: true });
  writeFileSync(join(site, 'web.config'), editConfig(readFileSync(WEB_CONFIG, 'utf8')));
  mkdirSync(join(site, 'bin'));
  execFileSync('mcs', [
    '-r:System.Web',
    `-out:${host}`,
    join(SOURCE, 'host/Host.cs'),
    join(SOURCE, 'host/ListenerRequest.cs'),
  ]);
  const server = spawn('mono', [host, `${site}/`], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, TMPDIR: folder },
  });
  const exited = once(server, 'exit');
  const [line] = await Promise.race([
    once(server.stdout, 'data'),
    exited.then(() => Promise.reject(new Error('The Web Forms host ended.'))),
  ]);
  return {
    site,
    url: (page) => String(line).trim() + page,
    async close() {
      server.kill('SIGKILL');
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
