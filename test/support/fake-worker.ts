import { vi } from 'vitest';
import { answer } from '../../src/worker/answer.ts';

/** Answers with the real worker's code, but in this thread. */
class FakeWorker extends EventTarget {
  last = Promise.resolve();

  postMessage(message) {
    this.last = this.last.then(async () => {
      this.dispatchEvent(new MessageEvent('message', { data: await answer(message) }));
    });
  }

  terminate() {
    this.dispatchEvent = () => false;
  }
}

vi.stubGlobal('Worker', FakeWorker);
