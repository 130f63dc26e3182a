import { batch, signal } from '@preact/signals';
import { formatCount } from '../../../lib/format.ts';
import { mapStates } from '../../../model/exchange.ts';
import { servedStates, type Visit } from '../../../site/pages.ts';
import { type Ranking, rankSite } from '../../../site/rank.ts';
import type { WeighedState } from '../../../site/weigh.ts';
import { WorkerClient, Cancelled } from '../../../worker/client.ts';
import type { OpenFile } from '../../../worker/files.ts';
import type { LoadableRef } from '../../../worker/load.ts';
import { Workspace } from '../../stores/workspace.ts';

/** A state with its page's address, which a posted state does not have itself. */
interface SiteState {
  loadable: LoadableRef;
  url?: string;
}

/** While it works, the ranking is shown anew this often. */
const PUBLISH_MS = 500;

/** The states of the opened files, or else of the tab's timeline and page. */
export function siteStates(workspace: Workspace): SiteState[] {
  const files = workspace.files.opened.value;
  const { exchanges = [], frames = [] } = workspace.capture.value ?? {};
  const lists = files
    .filter(({ isUnreadable }) => !isUnreadable)
    .map(({ file, refs, exchanges: own }) => ({
      file: file as OpenFile | undefined,
      served: servedStates(
        refs,
        own?.map((each) => mapStates(each, (at) => refs[at])),
      ),
    }));
  if (files.length === 0)
    lists.push({
      file: undefined,
      served: servedStates(
        frames.flatMap(({ forms }) => forms.flat()),
        exchanges,
      ),
    });
  return lists.flatMap(({ file, served }) =>
    served.map(({ state, url }) => ({ loadable: workspace.loadable(state, file), url })),
  );
}

/** Weighs each state once, in a worker of its own, and ranks them. */
export class SiteStore {
  readonly ranking = signal<Ranking<LoadableRef>>({ pages: [], controls: [] });
  readonly progress = signal<string | undefined>();
  /** How many states are not in the ranking, and why the first is not. */
  readonly left = signal<{ count: number; reason: string } | undefined>();
  private readonly client = new WorkerClient(() =>
    this.stop('The ranking stopped, probably for lack of memory.'),
  );
  private weighed = new Map<string, WeighedState | Error>();
  private attempt = 0;
  private waiting = 0;

  constructor(private readonly workspace: Workspace) {}

  async rank(states: readonly SiteState[]): Promise<void> {
    const attempt = ++this.attempt;
    const keyed = new Map(states.map((state) => [JSON.stringify(state), state]));
    const weighed = (this.weighed = new Map([...this.weighed].filter(([key]) => keyed.has(key))));
    const open = [...keyed].filter(([key]) => !weighed.has(key));
    let shownAt = -Infinity;
    for (const [at, [key, { loadable, url }]] of open.entries()) {
      this.waiting = open.length - at;
      if (performance.now() - shownAt > PUBLISH_MS) {
        this.publish(
          keyed,
          `Weighing state ${formatCount(keyed.size - this.waiting + 1)} of ${formatCount(keyed.size)}…`,
        );
        shownAt = performance.now();
      }
      const inputs = await this.workspace.namingInputsFor(loadable);
      if (attempt !== this.attempt) return;
      const result = await this.client
        .call('weighState', { ...loadable, ref: { ...loadable.ref, url } }, inputs)
        .catch((error: Error) => error);
      if (result instanceof Cancelled) return;
      this.weighed.set(key, result);
      if (attempt !== this.attempt) return;
    }
    this.publish(keyed);
  }

  /** Saves what `site --json` writes. A control's title can quote its state. */
  async export(): Promise<void> {
    // Loaded late, as its schema library would slow the start of every view.
    const { siteJson, siteJsonText } = await import('../../../site/site-json.ts');
    const ranking = this.ranking.peek();
    const file = new Blob([siteJsonText(siteJson(ranking))], { type: 'application/json' });
    const mayHoldDecrypted = ranking.pages.some(({ place }) => place.secret);
    this.workspace.exportJob.save(file, 'viewstate-site.json', mayHoldDecrypted);
  }

  stop(reason: string): void {
    this.attempt++;
    this.client.stop();
    if (this.progress.peek()) this.left.value = { count: this.waiting, reason };
    this.progress.value = undefined;
  }

  private publish(states: ReadonlyMap<string, SiteState>, progress?: string): void {
    const visits: Visit<LoadableRef>[] = [];
    const errors: Error[] = [];
    for (const [key, { loadable: place, url }] of states) {
      const weighed = this.weighed.get(key);
      if (weighed instanceof Error) errors.push(weighed);
      else if (weighed)
        visits.push({ url, file: place.ref.file ?? place.file?.name, weighed, place });
    }
    batch(() => {
      this.ranking.value = rankSite(visits);
      this.progress.value = progress;
      this.left.value = errors[0] && { count: errors.length, reason: errors[0].message };
    });
  }
}
