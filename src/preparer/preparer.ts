// A hidden page that has a worker prepare one tab's first answer, and then closes itself.
import { LiveTab } from '../extension/live-tab.ts';
import { askBackground } from '../extension/requests.ts';
import { largestState } from '../store/frames.ts';
import { WorkerClient } from '../worker/client.ts';

/** Nobody has asked for this work, so a paused or hostile page gets no more than this. */
const LIMIT_MS = 15_000;

function end(): void {
  if (frameElement) frameElement.remove();
  else close();
}

async function prepare(tab: LiveTab): Promise<void> {
  const client = new WorkerClient(end);
  client.start();
  const largest = largestState((await askBackground('readTab', tab.id)).frames);
  if (!largest) return;
  const { frame, ref } = largest;
  if (!(await client.call('open', { ref })).isPage) return;
  const markup = await tab.markup(frame.frameId);
  if (markup) await client.call('prepareAnswer', ref.id, frame.documentId, markup);
}

setTimeout(end, LIMIT_MS);
// A view that finds no prepared answer works it out itself, and shows any error then.
await prepare(new LiveTab(Number(new URLSearchParams(location.search).get('tab')))).finally(end);
