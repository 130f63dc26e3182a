import { batch, computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import type { LiveTab } from '../../extension/live-tab.ts';
import { hasFailed, mapStates, REDIRECT_TRIGGER, type Exchange } from '../../model/exchange.ts';
import type { StateRef } from '../../model/state.ts';
import type { ProjectKey } from '../../project/project-key.ts';
import { database, type PreparedAnswer } from '../../store/database.ts';
import { ANY_FILE } from '../../store/projects.ts';
import type { TabCapture } from '../../store/tabs.ts';
import { readPrepared } from '../../store/texts.ts';
import type { NamingInputs } from '../../worker/analyse.ts';
import type { ExportRequest } from '../../worker/export.ts';
import type { LoadableRef } from '../../worker/load.ts';
import { ExportJob } from './export-job.ts';
import { FileStore } from './file-store.ts';
import type { Folder } from './folder.ts';
import { InspectionStore } from './inspection-store.ts';
import { KeyStore, originOf } from './key-store.ts';
import { frameOf } from './live-page.ts';
import { followProjectKey } from './project-key.ts';
import { ProjectStore } from './project-store.ts';

export type TimelineRow = Exchange<StateRef> & { id: number; frameId?: number };

export const TABS = ['Controls', 'Changes', 'Fields', 'Findings', 'State'] as const;

/** Which states there are, and which of them is shown. */
export class Workspace {
  readonly capture = signal<TabCapture | undefined>();
  readonly state = new InspectionStore(
    (loadable) => this.namingInputsFor(loadable),
    (loadable) => this.preparedFor(loadable),
  );
  readonly exportJob = new ExportJob();
  readonly files: FileStore = new FileStore(() => this.current.value !== undefined);
  readonly keys = new KeyStore();
  readonly projects = new ProjectStore();
  /** Why the project has no key for the encrypted state that is shown. */
  readonly missingKey: ReadonlySignal<ProjectKey | undefined>;
  readonly chosenIndex = signal(0);
  readonly showsSent = signal(false);
  readonly shownTab = signal<(typeof TABS)[number]>('Controls');
  /** What the shown tree is searched for. */
  readonly query = signal('');
  /** Rises when another state is chosen for its matches, so that the first of them is selected. */
  readonly searches = signal(0);
  /** A state that the user has set aside, to compare others with. */
  readonly baseline = signal<{ label: string; loadable: LoadableRef } | undefined>();
  /** The ranking of all pages takes the place of the timeline and the state. */
  readonly showsSite = signal(false);
  /** A control to select as soon as its state is shown. */
  readonly wanted = signal<{ id: string; control: number } | undefined>();
  /** While no row of the timeline is selected, the views follow the page. */
  private readonly selectedId = signal<number | undefined>();

  readonly timeline = computed((): TimelineRow[] => {
    const listed = this.files.shown.value;
    if (!listed)
      return (
        this.capture.value?.exchanges.toSorted((first, second) => first.time - second.time) ?? []
      );
    return (
      listed.exchanges?.map((exchange, id) => ({
        ...mapStates(exchange, (index) => listed.refs[index]),
        id,
      })) ?? []
    );
  });

  readonly hasTimeline = computed((): boolean => {
    const listed = this.files.shown.value;
    return listed ? listed.exchanges !== undefined : this.tab !== undefined;
  });

  readonly row = computed(
    (): TimelineRow | undefined =>
      this.timeline.value.find(({ id }) => id === this.selectedId.value) ??
      this.timeline.value.at(-1),
  );

  /** The states to choose from: a row's own, a file's, or the page's with its largest form first. */
  readonly refs = computed((): StateRef[] => {
    const { sent, received, id } = this.row.value ?? {};
    const ofRow = [(this.showsSent.value ? sent : received) ?? sent ?? received].filter(
      (ref) => ref !== undefined,
    );
    const listed = this.files.shown.value;
    if (listed) return listed.exchanges?.length ? ofRow : listed.refs;
    const forms = this.capture.value?.frames.flatMap((frame) => frame.forms) ?? [];
    // The form that posted last comes first, so that a frame's postback shows the frame's state.
    const rank = ([main]: StateRef[]): number =>
      sent && main.id === received?.id ? Infinity : main.chars;
    const ofPage = forms.sort((first, second) => rank(second) - rank(first)).flat();
    const isPinned = id !== undefined && id === this.selectedId.value;
    return isPinned || (ofPage.length === 0 && this.showsPast) ? ofRow : ofPage;
  });

  readonly current = computed((): LoadableRef | undefined => {
    const ref = this.refs.value[this.chosenIndex.value] ?? this.refs.value[0];
    return ref && this.loadable(ref);
  });

  /** The selected row if it failed, or the failed one whose result the page shows. */
  readonly failedRow = computed((): TimelineRow | undefined => {
    const [rows, row] = [this.timeline.value, this.row.value];
    if (!this.showsPast) return rows.find(({ id }) => id === this.capture.value?.failedId);
    const post =
      row?.cause === REDIRECT_TRIGGER
        ? rows.slice(0, rows.indexOf(row)).findLast(({ sent }) => sent)
        : row;
    return post && hasFailed(post) ? post : undefined;
  });

  readonly project = computed(() => this.projects.find(this.sitesOf(this.current.value?.ref)));

  /** The frame that shows the current state's page. */
  readonly live = computed(() => {
    const current = this.current.value;
    return current && !current.file
      ? frameOf(this.capture.value?.frames ?? [], current.ref)
      : undefined;
  });

  /** `showsPast` lets the last postback stand in while the page holds no state. */
  constructor(
    readonly tab?: LiveTab,
    private readonly showsPast = true,
  ) {
    if (tab) {
      // Both take as long to start as the background takes to answer.
      void database();
      this.state.client.start();
    }
    tab?.watch((capture) => (this.capture.value = capture));
    this.capture.subscribe(() => void this.keys.refresh());
    this.files.shown.subscribe(() => this.select(undefined));
    this.files.opened.subscribe((files) => (this.showsSite.value = files.length > 1));
    effect(() =>
      this.state.show(
        this.current.value,
        [
          this.files.trace.value?.id,
          this.live.value?.frame.documentId,
          this.capture.value?.tracePage,
        ],
        this.searches.value,
      ),
    );
    this.missingKey = followProjectKey(this);
  }

  /** The row that a state was received or sent with. */
  rowOf({ id, url }: StateRef): TimelineRow | undefined {
    const [row, rows] = [this.row.value, this.timeline.value];
    const is = (ref?: StateRef): boolean => ref?.id === id && ref.url === url;
    // A post that is still under way has sent the state that the one before it received.
    const isOwn =
      row &&
      (is(row.received) || (is(row.sent) && (row.id === this.selectedId.value || hasFailed(row))));
    return isOwn
      ? row
      : (rows.findLast(({ received }) => is(received)) ?? rows.findLast(({ sent }) => is(sent)));
  }

  loadable(ref: StateRef, file = this.files.shown.value?.file): LoadableRef {
    const project = this.projects.find(this.sitesOf(ref));
    return {
      ref,
      file,
      secret: this.keys.secretFor(ref),
      project: project && this.projects.refOf(project),
    };
  }

  openProject(folder: Folder): Promise<void> {
    return this.projects.open(this.sitesOf(this.current.peek()?.ref).find(Boolean)!, folder);
  }

  async forgetProject(): Promise<void> {
    const { ref, secret } = this.current.peek() ?? {};
    await this.projects.forget(this.project.peek()!);
    if (ref && secret?.file) await this.keys.keep(ref, undefined);
  }

  /** Whose project a state may use, the likeliest first. A live page has only its own site's. */
  private sitesOf(ref: StateRef | undefined): (string | undefined)[] {
    const own = ref && originOf(ref);
    return own && !this.files.shown.value ? [own] : [own, this.capture.value?.origin, ANY_FILE];
  }

  /** Selecting the last row goes back to following the page, if the page shows that row's state. */
  select(row: TimelineRow | undefined, showsSent = false): void {
    batch(() => {
      this.chosenIndex.value = 0;
      this.showsSent.value = showsSent;
      this.selectedId.value = undefined;
      const isLive =
        row === this.timeline.peek().at(-1) &&
        !showsSent &&
        this.refs.peek()[0]?.id === row?.received?.id;
      if (!isLive) this.selectedId.value = row?.id;
    });
  }

  /** Leaves the ranking for one of its states. */
  showState({ ref, file }: LoadableRef, control?: number): void {
    if (file) this.files.shown.value = this.files.opened.value.find((each) => each.file === file);
    const is = (other?: StateRef): boolean => other?.id === ref.id && other.url === ref.url;
    const rows = this.timeline.value;
    const row =
      rows.findLast(({ received }) => is(received)) ?? rows.findLast(({ sent }) => is(sent));
    batch(() => {
      this.select(row, row?.received !== undefined && !is(row.received));
      this.chosenIndex.value = Math.max(0, this.refs.value.findIndex(is));
      this.wanted.value = control === undefined ? undefined : { id: ref.id, control };
      this.shownTab.value = 'Controls';
      this.query.value = '';
      this.showsSite.value = false;
    });
  }

  showMatch(row: TimelineRow, query: string, isSent = false): void {
    batch(() => {
      this.select(row, isSent && row.received !== undefined);
      this.query.value = query;
      this.searches.value++;
      if (this.shownTab.value !== 'State') this.shownTab.value = 'Controls';
    });
  }

  exportShown(): void {
    void this.exportJob.run(this.exportRequest(this.refs.value));
  }

  /** A state that is received and then sent back is listed once, but once for each page that has it. */
  exportTimeline(rows = this.timeline.value): void {
    const refs: StateRef[] = [];
    const indexes = new Map<string, number>();
    const indexOf = (ref: StateRef): number => {
      const identity = `${ref.id} ${ref.field} ${ref.url?.split('#')[0]}`;
      if (!indexes.has(identity)) indexes.set(identity, refs.push(ref) - 1);
      return indexes.get(identity)!;
    };
    const exchanges = rows.map((row) => mapStates(row, indexOf));
    void this.exportJob.run(this.exportRequest(refs, exchanges));
  }

  private async exportRequest(
    refs: StateRef[],
    exchanges?: Exchange<number>[],
  ): Promise<ExportRequest> {
    const loadables = refs.map((ref) => this.loadable(ref));
    const markups = new Map<number, Promise<Blob | undefined>>();
    return {
      loadables,
      exchanges,
      failure: this.files.shown.peek()?.failure,
      inputs: await Promise.all(
        loadables.map((loadable) => this.namingInputsFor(loadable, markups)),
      ),
    };
  }

  /** An answer is prepared from the page alone, so a key, a project or a trace would change it. */
  private async preparedFor({
    ref,
    file,
    secret,
  }: LoadableRef): Promise<PreparedAnswer | undefined> {
    const live = frameOf(this.capture.peek()?.frames ?? [], ref);
    if (!live || file || secret || this.files.trace.peek()) return undefined;
    const [prepared] = await Promise.all([
      readPrepared(ref.id, live.frame.documentId),
      this.projects.loaded,
    ]);
    return this.projects.find(this.sitesOf(ref)) ? undefined : prepared;
  }

  async namingInputsFor(
    { ref, file }: LoadableRef,
    markups = new Map<number, Promise<Blob | undefined>>(),
  ): Promise<NamingInputs> {
    const trace = this.files.trace.peek();
    const { frames = [], tracePage } = this.capture.peek() ?? {};
    const live = frameOf(frames, ref);
    if (file || !this.tab) return { trace };
    if (!live) return { trace, markup: tracePage ? await this.tab.markup(0) : undefined };
    const { frameId, forms } = live.frame;
    if (!markups.has(frameId)) markups.set(frameId, this.tab.markup(frameId));
    return {
      trace,
      markup: await markups.get(frameId),
      shown: live.holdsIt ? undefined : this.loadable(forms[0][0]),
    };
  }
}
