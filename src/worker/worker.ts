import { answer } from './answer.ts';
import type { ViewToWorker, WorkerToView } from './protocol.ts';

const post = (message: WorkerToView): void => self.postMessage(message);
let last = Promise.resolve();

// Calls are answered in order, also those that wait for the store.
self.addEventListener(
  'message',
  ({ data }: MessageEvent<ViewToWorker>) =>
    (last = last
      .then(() => answer(data))
      .then(post)
      .catch((error: Error) => post({ type: 'error', call: data.call, message: error.message }))),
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
