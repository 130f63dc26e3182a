import { batch, signal } from '@preact/signals';
import type { StateSummary } from '../../analysis/summary.ts';
import { Cancelled, WorkerClient } from '../../worker/client.ts';
import type { StateHandle } from '../../worker/load.ts';

/** Work on an older state that has run this long is cut off; shorter work ends sooner than a restart. */
const CUT_OFF_MS = 100;
const MAX_RESTARTS = 3;

/** A state that the worker has open. A new object means that its rows must be asked for again. */
export interface Opened {
  client: WorkerClient;
  id: string;
  summary: StateSummary;
}

/** The state that the views show, and the worker that holds it. */
export class OpenState {
  readonly opened = signal<Opened | undefined>();
  readonly progress = signal<string | undefined>();
  readonly failure = signal<string | undefined>();
  readonly wasRestarted = signal(false);
  readonly client = new WorkerClient(() => this.restart());
  private handle?: StateHandle;
  private restarts = 0;
  private attempt = 0;

  show(handle: StateHandle | undefined): void {
    if (JSON.stringify(handle) === JSON.stringify(this.handle)) return;
    this.handle = handle;
    this.restarts = 0;
    this.wasRestarted.value = false;
    if (this.client.busyFor > CUT_OFF_MS) this.client.stop();
    void this.load();
  }

  cancel(): void {
    this.client.stop();
    this.fail('Decoding was cancelled.');
  }

  async load(): Promise<void> {
    const { handle, client } = this;
    const attempt = ++this.attempt;
    batch(() => {
      this.failure.value = this.opened.value = undefined;
      this.progress.value = handle && 'Decoding…';
    });
    if (!handle) return;
    try {
      const summary = await client.call('open', handle);
      if (attempt !== this.attempt) return;
      batch(() => {
        this.opened.value = { client, id: handle.ref.id, summary };
        this.progress.value = undefined;
      });
    } catch (error) {
      if (attempt === this.attempt && !(error instanceof Cancelled))
        this.fail((error as Error).message);
    }
  }

  private restart(): void {
    if (++this.restarts > MAX_RESTARTS)
      return this.fail(
        'The decoder keeps stopping on this state, probably for lack of memory. The command line may still read it.',
      );
    this.wasRestarted.value = true;
    void this.load();
  }

  private fail(message: string): void {
    batch(() => {
      this.opened.value = this.progress.value = undefined;
      this.failure.value = message;
    });
  }
}
