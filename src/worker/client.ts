import type { WorkerApi } from './api.ts';
import type { ViewToWorker, WorkerToView } from './protocol.ts';

/** The call's worker was stopped, or its state closed. Whoever did that asks again, so there is nothing to show. */
export class Cancelled extends Error {}

const LULL_MS = 10;
const LULL_ROUNDS = 15;

interface Pending {
  resolve(result: unknown): void;
  reject(error: Error): void;
  since: number;
}

/** The UI thread's end of a worker. The worker starts with the first call after a stop. */
export class WorkerClient {
  private worker?: Worker;
  private readonly pending = new Map<number, Pending>();
  private calls = 0;

  constructor(private readonly onDeath: () => void) {}

  /** How long the oldest unanswered call has waited, in milliseconds. */
  get busyFor(): number {
    const [oldest] = this.pending.values();
    return oldest ? performance.now() - oldest.since : 0;
  }

  /** Waits, for a moment at most, until the views have had their questions answered. */
  async lull(): Promise<void> {
    for (
      let round = 0, calls = -1;
      round < LULL_ROUNDS && (calls < this.calls || this.pending.size > 0);
      round++
    ) {
      calls = this.calls;
      await new Promise((resolve) => setTimeout(resolve, LULL_MS));
    }
  }

  call<Method extends keyof WorkerApi>(
    method: Method,
    ...args: Parameters<WorkerApi[Method]>
  ): Promise<Awaited<ReturnType<WorkerApi[Method]>>> {
    const message: ViewToWorker = { call: this.calls++, method, args };
    this.start().postMessage(message);
    return new Promise((resolve, reject) =>
      this.pending.set(message.call, { resolve, reject, since: performance.now() }),
    );
  }

  /** Calling it ahead of the first call lets the worker load meanwhile. */
  start(): Worker {
    if (this.worker) return this.worker;
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    const died = (): void => {
      if (this.worker !== worker) return;
      this.stop();
      this.onDeath();
    };
    worker.addEventListener('error', died);
    worker.addEventListener('message', ({ data }: MessageEvent<WorkerToView>) => {
      if (data.type === 'started') return void navigator.locks.request(data.lock, died);
      const pending = this.pending.get(data.call);
      this.pending.delete(data.call);
      if (data.type === 'result') pending?.resolve(data.result);
      else pending?.reject(data.type === 'error' ? new Error(data.message) : new Cancelled());
    });
    return (this.worker = worker);
  }

  /** The only way to interrupt a decode, which never yields. */
  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const pending of this.pending.values()) pending.reject(new Cancelled());
    this.pending.clear();
  }
}
