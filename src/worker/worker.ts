import { api } from './api.ts';
import type { ViewToWorker, WorkerToView } from './protocol.ts';

const methods = api as Record<string, (...args: never[]) => unknown>;
const post = (message: WorkerToView): void => self.postMessage(message);
let last = Promise.resolve();

async function answer({ call, method, args }: ViewToWorker): Promise<void> {
  try {
    post({ type: 'result', call, result: await methods[method](...(args as never[])) });
  } catch (error) {
    post({ type: 'error', call, message: error instanceof Error ? error.message : String(error) });
  }
}

// Calls are answered in order, also those that wait for the store.
self.addEventListener(
  'message',
  ({ data }: MessageEvent<ViewToWorker>) => (last = last.then(() => answer(data))),
);

// No event tells of a worker's death, but the release of a lock that it holds for life does. It waits
// for the first call, as until then nobody may be listening.
self.addEventListener(
  'message',
  () => {
    const lock = `worker-${crypto.randomUUID()}`;
    void navigator.locks.request(lock, () => {
      post({ type: 'started', lock });
      return new Promise(() => undefined);
    });
  },
  { once: true },
);
