import { batch, signal } from '@preact/signals';
import type { StateSummary } from '../../inspection/summary.ts';
import { isSamePage } from '../../model/exchange.ts';

import { Cancelled, WorkerClient } from '../../worker/client.ts';
import type { LoadableRef } from '../../worker/load.ts';
import { InspectionLoad, type LoadHost, type NamingStage } from './inspection-load.ts';
import { viewError, whenAnswered } from './view-error.ts';

/** Work on an older state that has run this long is cut off; shorter work ends sooner than a restart. */
const CUT_OFF_MS = 100;
const MAX_RESTARTS = 3;

/** A state that stays on the screen while its page's next one is read is marked as outdated after this. */
const OUTDATED_MS = 1000;
const FINISH_WAIT_MS = 3000;

const PROGRESS: Record<NamingStage, string | undefined> = {
  nameless: 'Naming the controls…',
  answered: 'Naming the other controls…',
  analysed: undefined,
};

/** A state that the worker has open. A new object means that its rows must be asked for again. */
export interface RemoteInspection {
  client: WorkerClient;
  id: string;
  loadable: LoadableRef;
  summary: StateSummary;
  /** Whether the heaviest controls have their names and advice yet. */
  hasAnswer: boolean;
  /** Whether all names and findings are there. */
  isAnalysed: boolean;
  /** The same for one page's states in a row, whose views keep their place. */
  lineage: number;
}

/** The state that the views show, and the workers that hold and analyse it. */
export class InspectionStore {
  readonly remote = signal<RemoteInspection | undefined>();
  readonly progress = signal<string | undefined>();
  readonly failure = signal<string | undefined>();
  readonly wasRestarted = signal(false);
  readonly client = new WorkerClient(() => this.restart());
  /** It names a large state, which leaves the first worker free for the views. */
  private readonly analyst = new WorkerClient(() => this.restart());
  private loadable?: LoadableRef;
  private selection?: string;
  private restarts = 0;
  private attempt = 0;
  private lineage = 0;
  private working?: { lineage: number; since: number };
  /** Set while a newer state of the same page waits for the work on the last one. */
  private waiting?: ReturnType<typeof setTimeout>;
  private start = 0;

  constructor(
    private readonly gather: LoadHost['gather'],
    private readonly prepared: LoadHost['prepared'],
  ) {}

  /** `inputsVersion` changes when there is something new to name the controls from, and `start` when the views are to start afresh. */
  show(loadable: LoadableRef | undefined, inputsVersion: unknown, start = 0): void {
    const selection = JSON.stringify([loadable, inputsVersion, start]);
    if (selection === this.selection) return;
    const isNext =
      loadable &&
      this.loadable &&
      loadable.file === this.loadable.file &&
      isSamePage(loadable.ref, this.loadable.ref);
    if (!isNext || start !== this.start) this.lineage++;
    this.start = start;
    [this.loadable, this.selection, this.restarts] = [loadable, selection, 0];
    this.wasRestarted.value = false;
    // A Timer can tick faster than a state is named. Cutting each off would then name none.
    const mayFinish =
      this.working?.lineage === this.lineage &&
      performance.now() - this.working.since < FINISH_WAIT_MS;
    if (!mayFinish) return this.loadNow();
    this.waiting ??= setTimeout(() => this.loadNow(), FINISH_WAIT_MS);
  }

  private loadNow(): void {
    // The worker holds the open rows and the selection, which the same page's next state takes over.
    const isFollowed = this.remote.peek()?.lineage === this.lineage;
    if (this.client.busyFor > (isFollowed ? FINISH_WAIT_MS : CUT_OFF_MS)) this.client.stop();
    void this.load();
  }

  /** Cancelling the naming leaves the state open, with the names that it has by then. */
  cancel(): void {
    const remote = this.remote.value;
    const shown =
      this.progress.value !== undefined && remote?.id === this.loadable?.ref.id
        ? remote
        : undefined;
    const attempt = ++this.attempt;
    this.working = undefined;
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
    const { loadable, lineage } = this;
    const attempt = ++this.attempt;
    const isCurrent = (): boolean => attempt === this.attempt;
    clearTimeout(this.waiting);
    this.waiting = undefined;
    this.working = loadable && { lineage, since: performance.now() };
    const shown = this.remote.peek()?.lineage === lineage ? this.remote.peek() : undefined;
    this.analyst.stop();
    batch(() => {
      this.remote.value = shown;
      this.failure.value = viewError.value = undefined;
      this.progress.value = loadable && !shown ? 'Decoding…' : undefined;
    });
    if (!loadable) return;
    const outdated = setTimeout(() => {
      if (isCurrent()) this.progress.value ??= 'Reading the next state…';
    }, OUTDATED_MS);
    try {
      await new InspectionLoad(this.hostFor(loadable, isCurrent), loadable, shown?.id).run();
    } catch (error) {
      if (isCurrent() && !(error instanceof Cancelled)) this.fail((error as Error).message);
    } finally {
      clearTimeout(outdated);
      if (isCurrent()) {
        this.working = undefined;
        if (this.waiting !== undefined) void this.load();
      }
    }
  }

  private hostFor(loadable: LoadableRef, isCurrent: () => boolean): LoadHost {
    const { client, analyst, gather, prepared, lineage } = this;
    const opened = { client, id: loadable.ref.id, loadable, lineage };
    return {
      client,
      analyst,
      gather,
      prepared,
      isCurrent,
      showDecoding: () => (this.progress.value = 'Decoding…'),
      show: (summary, stage) =>
        batch(() => {
          const [hasAnswer, isAnalysed] = [stage !== 'nameless', stage === 'analysed'];
          this.remote.value = { ...opened, summary, hasAnswer, isAnalysed };
          this.progress.value = PROGRESS[stage];
        }),
    };
  }

  private restart(): void {
    if (++this.restarts > MAX_RESTARTS)
      return this.fail(
        'The decoder keeps stopping on this state, probably for lack of memory. The command line may still read it.',
      );
    this.wasRestarted.value = true;
    this.lineage++;
    void this.load();
  }

  private fail(message: string): void {
    batch(() => {
      this.remote.value = this.progress.value = undefined;
      this.failure.value = message;
    });
  }
}
