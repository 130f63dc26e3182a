import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findBrowsers } from './find-browser.ts';
import { launchBrowser, type LaunchOptions } from './launch-browser.ts';
import { makeProfile } from './profile.ts';
import { print, printable, UserError } from './terminal.ts';

const EXTENSION = fileURLToPath(new URL('../../chrome', import.meta.url));
const DEMO = fileURLToPath(new URL('../demo/main.js', import.meta.url));
const BY_HAND = `To load the extension by hand: open chrome://extensions, turn on Developer mode, choose "Load unpacked" and pick this folder:\n  ${EXTENSION}\n`;

/** Starts a browser with the extension in a profile of its own, and ends when that closes. */
export async function open(
  address: string | undefined,
  offerReload?: LaunchOptions['offerReload'],
): Promise<void> {
  const ownUrl = address === undefined ? undefined : webUrl(address);
  const [browser] = findBrowsers();
  const hasDisplay =
    process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (!hasDisplay)
    return print(`There is no display here, so no browser can be opened.\n${BY_HAND}`);
  if (!browser) {
    await print(BY_HAND);
    throw new UserError(
      'found no Chromium, Chrome or Edge; set VIEWSTATE_LENS_BROWSER to its path',
    );
  }
  const scratch = ownUrl ? undefined : await mkdtemp(join(tmpdir(), 'viewstate-lens-demo-'));
  const demo = scratch ? fork(DEMO, [join(scratch, 'Shop')]) : undefined;
  const profile = await makeProfile(EXTENSION);
  try {
    const url = ownUrl ?? (await demoUrl(demo!));
    await print(
      `Opening ${printable(url)} with ViewState Lens.\nClick its icon in the toolbar, or press F12 for the ViewState panel.\nClose the browser to stop.\n`,
    );
    const { child, hasAnswered } = launchBrowser(browser, {
      extension: EXTENSION,
      profile,
      url,
      offerReload,
    });
    for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => child.kill());
    const [code] = (await once(child, 'exit')) as [number | null];
    if (child.killed) return;
    if (!hasAnswered()) {
      await print(BY_HAND);
      throw new UserError(
        `${browser.path} exited at once, with code ${code}. It may have handed over to another copy of itself, or a policy may forbid remote debugging.`,
      );
    }
    if (code) throw new UserError(`${browser.path} ended with code ${code}`);
  } finally {
    demo?.kill();
    for (const folder of [profile, scratch])
      if (folder) await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function demoUrl(demo: ChildProcess): Promise<string> {
  const [url] = (await once(demo, 'message')) as [string];
  return url;
}

/** Only a web address gets through, so nothing can pass for a flag of the browser. */
function webUrl(address: string): string {
  const url = address.includes('://') ? address : `http://${address}`;
  if (!/^https?:\/\/[\w[]/i.test(url) || !URL.canParse(url))
    throw new UserError(`${address} is not an http or https address`);
  return new URL(url).href;
}
