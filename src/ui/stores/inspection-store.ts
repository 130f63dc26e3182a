import { batch, signal } from '@preact/signals';
import type { StateSummary } from '../../inspection/summary.ts';
import type { NamingInputs } from '../../worker/analyse.ts';
import { Cancelled, WorkerClient } from '../../worker/client.ts';
import type { LoadableRef } from '../../worker/load.ts';
import { viewError, whenAnswered } from './view-error.ts';

/** Work on an older state that has run this long is cut off; shorter work ends sooner than a restart. */
const CUT_OFF_MS = 100;
const MAX_RESTARTS = 3;
/** A state this long is shown at once and named by a second worker, which leaves the first free. */
const LARGE_CHARS = 300_000;
/** A page that is paused in the debugger never sends its markup. */
const MARKUP_WAIT_MS = 300;

/** A state that the worker has open. A new object means that its rows must be asked for again. */
export interface RemoteInspection {
  client: WorkerClient;
  id: string;
  summary: StateSummary;
  /** Whether names and findings are there yet. */
  isAnalysed: boolean;
}

/** The state that the views show, and the workers that hold and analyse it. */
export class InspectionStore {
  readonly remote = signal<RemoteInspection | undefined>();
  readonly progress = signal<string | undefined>();
  readonly failure = signal<string | undefined>();
  readonly wasRestarted = signal(false);
  readonly client = new WorkerClient(() => this.restart());
  private readonly analyst = new WorkerClient(() => this.restart());
  private loadable?: LoadableRef;
  private selection?: string;
  private restarts = 0;
  private attempt = 0;

  constructor(private readonly gather: (loadable: LoadableRef) => Promise<NamingInputs>) {}

  /** `inputsVersion` changes when there is something new to name the controls from. */
  show(loadable: LoadableRef | undefined, inputsVersion: unknown): void {
    const selection = JSON.stringify([loadable, inputsVersion]);
    if (selection === this.selection) return;
    [this.loadable, this.selection, this.restarts] = [loadable, selection, 0];
    this.wasRestarted.value = false;
    if (this.client.busyFor > CUT_OFF_MS) this.client.stop();
    void this.load();
  }

  /** Cancelling the naming leaves the state open, without names. */
  cancel(): void {
    const shown = this.progress.value === undefined ? undefined : this.remote.value;
    const attempt = ++this.attempt;
    this.analyst.stop();
    this.progress.value = undefined;
    if (shown)
      return whenAnswered(
        this.client.call('annotate', shown.id),
        (summary) => attempt === this.attempt && (this.remote.value = { ...shown, summary }),
      );
    this.client.stop();
    this.fail('The work was cancelled.');
  }

  async load(): Promise<void> {
    const { loadable } = this;
    const attempt = ++this.attempt;
    const ifCurrent = <Result>(result: Result): Result => {
      if (attempt !== this.attempt) throw new Cancelled();
      return result;
    };
    this.analyst.stop();
    batch(() => {
      this.failure.value = this.remote.value = viewError.value = undefined;
      this.progress.value = loadable && 'Decoding…';
    });
    if (!loadable) return;
    try {
      const { client } = this;
      const { id, chars } = loadable.ref;
      const showAs = (summary: StateSummary, isAnalysed: boolean): void =>
        batch(() => {
          this.remote.value = { client, id, summary, isAnalysed };
          this.progress.value = isAnalysed ? undefined : 'Naming the controls…';
        });
      const summary = ifCurrent(await client.call('open', loadable));
      const isLarge = Math.max(chars, summary.payloadBytes) > LARGE_CHARS;
      if (isLarge) showAs(summary, false);
      const slow = setTimeout(
        () => attempt === this.attempt && !isLarge && showAs(summary, false),
        MARKUP_WAIT_MS,
      );
      const needsPage = summary.isPage || summary.status === 'encrypted';
      const inputs = ifCurrent(needsPage ? await this.gather(loadable) : {});
      clearTimeout(slow);
      const analysis = ifCurrent(
        await (isLarge ? this.analyst : client).call('analyse', loadable, inputs),
      );
      showAs(ifCurrent(await client.call('annotate', id, analysis)), true);
      this.analyst.stop();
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
      this.remote.value = this.progress.value = undefined;
      this.failure.value = message;
    });
  }
}
