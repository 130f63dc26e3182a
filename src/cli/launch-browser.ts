import { spawn, type ChildProcess } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import type { InstalledBrowser } from './find-browser.ts';

export interface LaunchOptions {
  extension: string;
  profile: string;
  url: string;
}

export function launchBrowser(
  browser: InstalledBrowser,
  { extension, profile, url }: LaunchOptions,
): ChildProcess {
  const flags = [`--user-data-dir=${profile}`, '--no-first-run', '--no-default-browser-check'];
  // Chromium refuses to start as root with its sandbox on.
  if (process.getuid?.() === 0) flags.push('--no-sandbox');
  if (!browser.isGoogleChrome)
    return spawn(browser.path, [...flags, `--load-extension=${extension}`, url], {
      stdio: 'ignore',
    });
  flags.push('--remote-debugging-pipe', '--enable-unsafe-extension-debugging');
  const child = spawn(browser.path, [...flags, 'about:blank'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  loadOverPipe(child.stdio[3] as Writable, child.stdio[4] as Readable, extension, url);
  return child;
}

/** The DevTools protocol is the only way left to load an extension into Google Chrome. */
function loadOverPipe(commands: Writable, replies: Readable, extension: string, url: string): void {
  const send = (id: number, method: string, params: object): boolean =>
    commands.write(`${JSON.stringify({ id, method, params })}\0`);
  // The pipes break when the user closes the browser.
  for (const pipe of [commands, replies]) pipe.on('error', () => undefined);
  replies.once('data', (reply: Buffer) => {
    if (reply.includes('"error"'))
      console.error(`Chrome did not load the extension. Load ${extension} on chrome://extensions.`);
    send(2, 'Target.createTarget', { url });
  });
  send(1, 'Extensions.loadUnpacked', { path: extension });
}
