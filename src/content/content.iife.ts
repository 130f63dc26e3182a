// Runs in every frame of every page, so it only finds fields and tells the background.
import { documentId, isCutOff, listen, send } from './messaging.ts';
import { lookAgain, sendErrorPage, sendFrame } from './watch.ts';

/** Scripts of one extension share their globals, and the page cannot see them. */
const shared = globalThis as { lookForViewState?(): boolean };

function sendTracePage(): void {
  if (!/\/trace\.axd$/i.test(location.pathname)) return;
  listen();
  send({ type: 'trace', documentId });
}

function start(): void {
  addEventListener('pageshow', (event) => {
    if (!event.persisted) return lookAgain();
    sendTracePage();
    sendFrame('restore');
  });
  addEventListener('focusin', ({ target }) => (target as HTMLInputElement).form && lookAgain());
  sendTracePage();
  sendErrorPage();
  sendFrame('load');
}

// The background runs this script again to make a frame look once more.
if (!shared.lookForViewState?.()) {
  shared.lookForViewState = () => !isCutOff() && (lookAgain(), true);
  if ((document as { prerendering?: boolean }).prerendering)
    document.addEventListener('prerenderingchange', start);
  else start();
}
