import { spawn, type ChildProcess } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { connectPipe, type Send } from './devtools-pipe.ts';
import type { InstalledBrowser } from './find-browser.ts';

const START_MS = 20_000;
const POLL_MS = 100;
/** On Windows, Edge and any browser under an elevated prompt would start a copy of themselves and exit. */
const NO_RELAUNCH = ['--edge-skip-compat-layer-relaunch', '--do-not-de-elevate'];

export interface LaunchOptions {
  extension: string;
  profile: string;
  url: string;
  /** Is given the way to load the extension's files again, once the browser runs. */
  offerReload?: (reload: () => Promise<boolean>) => void;
}

export function launchBrowser(
  browser: InstalledBrowser,
  { extension, profile, url, offerReload }: LaunchOptions,
): { child: ChildProcess; hasAnswered(): boolean } {
  const flags = [
    `--user-data-dir=${profile}`,
    '--no-first-run',
    '--no-default-browser-check',
    ...NO_RELAUNCH,
  ];
  // Chromium refuses to start as root with its sandbox on.
  if (process.getuid?.() === 0) flags.push('--no-sandbox');
  // Only the DevTools protocol can load an extension into Google Chrome, or load one again.
  const loadsByProtocol = browser.isGoogleChrome || offerReload !== undefined;
  flags.push(
    loadsByProtocol ? '--enable-unsafe-extension-debugging' : `--load-extension=${extension}`,
  );
  const child = spawn(browser.path, [...flags, '--remote-debugging-pipe', 'about:blank'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const send = connectPipe(child.stdio[3] as Writable, child.stdio[4] as Readable);
  const load = async (): Promise<boolean> =>
    (await send('Extensions.loadUnpacked', { path: extension })) !== undefined;
  let hasAnswered = false;
  void (async () => {
    await send('Browser.getVersion');
    hasAnswered = true;
    if (loadsByProtocol) await load();
    offerReload?.(load);
    for (
      const end = Date.now() + START_MS;
      Date.now() < end;
      await setTimeout(POLL_MS, undefined, { ref: false })
    )
      if (await openFromExtension(send, url)) return;
    console.error(
      `The browser did not load the extension. Load ${extension} on chrome://extensions.`,
    );
    await send('Target.createTarget', { url });
  })();
  return { child, hasAnswered: () => hasAnswered };
}

/** A page that starts to load while the extension does can stall, so the running extension opens it. */
async function openFromExtension(send: Send, url: string): Promise<boolean> {
  const targets = await send<{ targetInfos: { targetId: string; url: string }[] }>(
    'Target.getTargets',
  );
  const { targetId } =
    targets?.targetInfos.find((target) => target.url.endsWith('/service-worker-loader.js')) ?? {};
  const session =
    targetId &&
    (await send<{ sessionId: string }>('Target.attachToTarget', { targetId, flatten: true }));
  if (!session) return false;
  const expression = `chrome.webRequest.onBeforeRequest.hasListeners() &&
    chrome.tabs.query({}).then(([tab]) => chrome.tabs.update(tab.id, { url: ${JSON.stringify(url)} })).then(Boolean)`;
  const answer = await send<{ result: { value?: unknown } }>(
    'Runtime.evaluate',
    { expression, awaitPromise: true },
    session.sessionId,
  );
  await send('Target.detachFromTarget', session);
  return answer?.result.value === true;
}
