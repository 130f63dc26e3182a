import type { StateSummary } from '../../inspection/summary.ts';
import { LARGE_CHARS } from '../../model/state.ts';
import type { PreparedAnswer } from '../../store/database.ts';
import type { NamingInputs } from '../../worker/analyse.ts';
import { Cancelled, type WorkerClient } from '../../worker/client.ts';
import type { LoadableRef } from '../../worker/load.ts';

/** A page that is paused in the debugger never sends its markup. */
const MARKUP_WAIT_MS = 300;
/** A page's next state takes the last one's place in one step, as its rows would move without their names. */
const FOLLOW_WAIT_MS = 5000;

/** How much of a state has its names: nothing, the heaviest controls, or everything. */
export type NamingStage = 'nameless' | 'answered' | 'analysed';

/** What a load needs from the store that started it. */
export interface LoadHost {
  client: WorkerClient;
  analyst: WorkerClient;
  gather(loadable: LoadableRef): Promise<NamingInputs>;
  prepared(loadable: LoadableRef): Promise<PreparedAnswer | undefined>;
  /** False once a newer load or the user has cancelled this one. */
  isCurrent(): boolean;
  show(summary: StateSummary, stage: NamingStage): void;
  showDecoding(): void;
}

/** Takes one state from its text to its names, and shows each stage that is worth showing. */
export class InspectionLoad {
  private nameless?: StateSummary;
  private gathering?: Promise<NamingInputs>;
  private hasAnswer = false;
  private isLate = false;
  private lateTimer?: ReturnType<typeof setTimeout>;

  /** `shownId` is the same page's last state, if that is still on the screen. */
  constructor(
    private readonly host: LoadHost,
    private readonly loadable: LoadableRef,
    private readonly shownId: string | undefined,
  ) {}

  /** Throws `Cancelled` when it is no longer wanted. */
  async run(): Promise<void> {
    const wait = this.shownId === undefined ? MARKUP_WAIT_MS : FOLLOW_WAIT_MS;
    this.lateTimer = setTimeout(() => this.stopWaitingForNames(), wait);
    try {
      const nameless = (this.nameless = await this.decode());
      const isLarge = Math.max(this.loadable.ref.chars, nameless.payloadBytes) > LARGE_CHARS;
      const needsPage = nameless.isPage || nameless.status === 'encrypted';
      if (needsPage) this.gather();
      await this.showEarly(nameless, isLarge);
      await this.analyse(isLarge ? this.host.analyst : this.host.client);
    } finally {
      clearTimeout(this.lateTimer);
    }
  }

  private async decode(): Promise<StateSummary> {
    const { host, loadable, shownId } = this;
    const isLong = loadable.ref.chars > LARGE_CHARS;
    const prepared =
      isLong && shownId === undefined ? this.ifCurrent(await host.prepared(loadable)) : undefined;
    // A long state is surely a page's, whose markup can be on its way while it is decoded.
    if (isLong && !prepared) this.gather();
    const opening = Promise.all([
      host.client.call('open', loadable, shownId),
      prepared && host.client.call('showPrepared', loadable.ref.id, prepared.analysis),
    ]);
    // The worker answers in order, so the views' questions wait for the state and its names.
    if (prepared) this.showAnswer(prepared.summary);
    return this.ifCurrent(await opening)[0];
  }

  /** A large state's answer, or at least its rows, must not wait until every control is named. */
  private async showEarly(nameless: StateSummary, isLarge: boolean): Promise<void> {
    const isAwaited = this.isLate || (isLarge && this.shownId === undefined);
    const wantsAnswer = isLarge && nameless.isPage;
    if (wantsAnswer && !this.hasAnswer) await this.answerFirst();
    if (this.hasAnswer) return;
    if (isAwaited) this.host.show(nameless, 'nameless');
    if (!wantsAnswer) return;
    const inputs = await this.inputs();
    // Naming keeps the worker busy, so the first rows go before it.
    await this.host.client.lull();
    await this.answerFirst(this.ifCurrent(inputs));
  }

  private async analyse(worker: WorkerClient): Promise<void> {
    const { host, loadable } = this;
    const analysis = this.ifCurrent(await worker.call('analyse', loadable, await this.inputs()));
    const summary = await host.client.call('annotate', loadable.ref.id, analysis);
    host.show(this.ifCurrent(summary), 'analysed');
    host.analyst.stop();
  }

  /** Without `inputs`, the worker answers only if it has the state's names already. */
  private async answerFirst(inputs?: NamingInputs): Promise<void> {
    const { client } = this.host;
    const summary = this.ifCurrent(await client.call('answerFirst', this.loadable, inputs));
    if (summary) this.showAnswer(summary);
  }

  private showAnswer(summary: StateSummary): void {
    clearTimeout(this.lateTimer);
    this.hasAnswer = true;
    this.host.show(summary, 'answered');
  }

  private stopWaitingForNames(): void {
    this.isLate = true;
    if (!this.host.isCurrent()) return;
    if (this.nameless) this.host.show(this.nameless, 'nameless');
    else this.host.showDecoding();
  }

  private gather(): void {
    this.gathering ??= this.host.gather(this.loadable);
  }

  private async inputs(): Promise<NamingInputs> {
    return this.ifCurrent((await this.gathering) ?? {});
  }

  private ifCurrent<Result>(result: Result): Result {
    if (!this.host.isCurrent()) throw new Cancelled();
    return result;
  }
}
