import { batch, signal } from '@preact/signals';
import type { StateSummary } from '../../inspection/summary.ts';
import { isSamePage } from '../../model/exchange.ts';
import { LARGE_CHARS } from '../../model/state.ts';
import type { PreparedAnswer } from '../../store/database.ts';
import type { NamingInputs } from '../../worker/analyse.ts';
import { Cancelled, WorkerClient } from '../../worker/client.ts';
import type { LoadableRef } from '../../worker/load.ts';
import { viewError, whenAnswered } from './view-error.ts';

/** Work on an older state that has run this long is cut off; shorter work ends sooner than a restart. */
const CUT_OFF_MS = 100;
const MAX_RESTARTS = 3;

/** A page that is paused in the debugger never sends its markup. */
const MARKUP_WAIT_MS = 300;
/** A page's next state takes the last one's place in one step, as its rows would move without their names. */
const FOLLOW_WAIT_MS = 5000;
/** The last one is marked as outdated after this. */
const OUTDATED_MS = 1000;
const FINISH_WAIT_MS = 3000;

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
    private readonly gather: (loadable: LoadableRef) => Promise<NamingInputs>,
    private readonly prepared: (loadable: LoadableRef) => Promise<PreparedAnswer | undefined>,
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
    const { loadable, lineage, client } = this;
    const attempt = ++this.attempt;
    clearTimeout(this.waiting);
    this.waiting = undefined;
    this.working = loadable && { lineage, since: performance.now() };
    const ifCurrent = <Result>(result: Result): Result => {
      if (attempt !== this.attempt) throw new Cancelled();
      return result;
    };
    const shown = this.remote.peek()?.lineage === lineage ? this.remote.peek() : undefined;
    this.analyst.stop();
    batch(() => {
      this.remote.value = shown;
      this.failure.value = viewError.value = undefined;
      this.progress.value = loadable && !shown ? 'Decoding…' : undefined;
    });
    if (!loadable) return;
    const { id, chars } = loadable.ref;
    const showAs = (summary: StateSummary, isAnalysed: boolean, hasAnswer = isAnalysed): void =>
      batch(() => {
        this.remote.value = { client, id, loadable, summary, hasAnswer, isAnalysed, lineage };
        this.progress.value = isAnalysed
          ? undefined
          : `Naming the ${hasAnswer ? 'other ' : ''}controls…`;
      });
    const answerFirst = async (inputs?: NamingInputs): Promise<boolean> => {
      const summary = ifCurrent(await client.call('answerFirst', loadable, inputs));
      if (!summary) return false;
      clearTimeout(slow);
      showAs(summary, false, true);
      return true;
    };
    let nameless: StateSummary | undefined;
    let isLate = false;
    const slow = setTimeout(
      () => {
        isLate = true;
        if (attempt !== this.attempt) return;
        if (nameless) showAs(nameless, false);
        else this.progress.value = 'Decoding…';
      },
      shown ? FOLLOW_WAIT_MS : MARKUP_WAIT_MS,
    );
    const outdated = setTimeout(() => {
      if (attempt === this.attempt) this.progress.value ??= 'Reading the next state…';
    }, OUTDATED_MS);
    try {
      const prepared =
        chars > LARGE_CHARS && !shown ? ifCurrent(await this.prepared(loadable)) : undefined;
      // A long state is surely a page's, whose markup can be on its way while it is decoded.
      const early = chars > LARGE_CHARS && !prepared ? this.gather(loadable) : undefined;
      const opening = Promise.all([
        client.call('open', loadable, shown?.id),
        prepared && client.call('showPrepared', id, prepared.analysis),
      ]);
      if (prepared) {
        clearTimeout(slow);
        // The worker answers in order, so the views' questions wait for the state and its names.
        showAs(prepared.summary, false, true);
      }
      [nameless] = ifCurrent(await opening);
      const isLarge = Math.max(chars, nameless.payloadBytes) > LARGE_CHARS;
      const needsPage = nameless.isPage || nameless.status === 'encrypted';
      const gathering = early ?? (needsPage ? this.gather(loadable) : Promise.resolve({}));
      const isAwaited = isLate || (isLarge && !shown);
      const wantsFirstAnswer = isLarge && nameless.isPage;
      const isAnswered = prepared !== undefined || (wantsFirstAnswer && (await answerFirst()));
      if (isAwaited && !isAnswered) showAs(nameless, false);
      const inputs = ifCurrent(await gathering);
      if (wantsFirstAnswer && !isAnswered) {
        // Naming keeps the worker busy, so the first rows go before it.
        await client.lull();
        await answerFirst(ifCurrent(inputs));
      }
      const analysis = ifCurrent(
        await (isLarge ? this.analyst : client).call('analyse', loadable, inputs),
      );
      showAs(ifCurrent(await client.call('annotate', id, analysis)), true);
      this.analyst.stop();
    } catch (error) {
      if (attempt === this.attempt && !(error instanceof Cancelled))
        this.fail((error as Error).message);
    } finally {
      clearTimeout(slow);
      clearTimeout(outdated);
      if (attempt === this.attempt) {
        this.working = undefined;
        if (this.waiting !== undefined) void this.load();
      }
    }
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
