// Runs in every frame of every page, so it only finds fields and reports them.
import type { BackgroundToContent } from '../extension/messages.ts';
import { markupSlice, outline } from './for-views.ts';
import { documentKey, runtime, send } from './messaging.ts';
import { reportSubmit } from './submit.ts';
import { hasState, lookAgain, report, reportErrorPage } from './watch.ts';

function answer(message: BackgroundToContent): unknown {
  switch (message.type) {
    case 'roll-call':
      lookAgain();
      return documentKey;
    case 'markup':
      return markupSlice(message.offset);
    case 'outline':
      return outline(message.locator);
  }
}

function start(): void {
  runtime.onMessage.addListener(
    (message: unknown, _sender: unknown, respond: (answer: unknown) => void): true => {
      respond(answer(message as BackgroundToContent));
      return true;
    },
  );
  addEventListener('pageshow', (event) => (event.persisted ? report('restore') : lookAgain()));
  addEventListener('pagehide', () => hasState() && send({ type: 'leaving', documentKey }));
  addEventListener('focusin', ({ target }) => (target as HTMLInputElement).form && lookAgain());
  addEventListener('formdata', (event) => hasState() && reportSubmit(event as FormDataEvent), true);
  if (/\/trace\.axd$/i.test(location.pathname)) send({ type: 'trace', documentKey });
  reportErrorPage();
  report('load');
}

if ((document as { prerendering?: boolean }).prerendering)
  document.addEventListener('prerenderingchange', start);
else start();
