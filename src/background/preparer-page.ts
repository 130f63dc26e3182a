// A service worker cannot start a worker, so Chromium gives it a hidden page. Firefox's background is a page, and takes a frame.
import browser from 'webextension-polyfill';

interface Offscreen {
  createDocument(about: { url: string; reasons: string[]; justification: string }): Promise<void>;
  closeDocument(): Promise<void>;
}

const { offscreen } = browser as { offscreen?: Offscreen };
let last: Promise<unknown> = Promise.resolve();

/** There can be only one hidden page, so opening and closing take turns. */
function inTurn(step: () => Promise<void> | void): Promise<unknown> {
  return (last = last.then(step).catch(console.error));
}

export function closePreparer(): Promise<unknown> {
  return inTurn(() =>
    // It fails if none is open.
    offscreen
      ? offscreen.closeDocument().catch(() => undefined)
      : document.querySelector('iframe')?.remove(),
  );
}

/** It takes the place of one that is still at work, as the latest page is the likeliest to be asked about. */
export function openPreparer(tabId: number): Promise<unknown> {
  const url = `/src/preparer/index.html?tab=${tabId}`;
  void closePreparer();
  return inTurn(() =>
    offscreen
      ? offscreen.createDocument({
          url,
          reasons: ['WORKERS'],
          justification: 'Names the controls of a large view state in a worker.',
        })
      : document.body.append(Object.assign(document.createElement('iframe'), { src: url })),
  );
}
