import { signal } from '@preact/signals';
import type { Hit } from '../../../inspection/find-text.ts';
import { WorkerClient } from '../../../worker/client.ts';
import type { StateMatch } from '../../../worker/search-state.ts';
import { viewError } from '../../stores/view-error.ts';
import { Workspace, type TimelineRow } from '../../stores/workspace.ts';

export interface SearchOutcome {
  /** The ids of the requests that sent or received the text. */
  rowIds: ReadonlySet<number>;
  first?: { row: TimelineRow; isSent: boolean; hit?: Hit };
  unreadable: number;
  isDone: boolean;
}

/** Looks for a text in every state of the timeline, oldest first, in a worker of its own. */
export class TimelineSearch {
  readonly outcome = signal<SearchOutcome | undefined>();
  private readonly client = new WorkerClient(
    () => (viewError.value = 'The search stopped, probably for lack of memory.'),
  );
  /** By state and key, so that a new request costs only its own states. */
  private answers = new Map<string, StateMatch>();
  private query = '';
  private attempt = 0;

  constructor(private readonly workspace: Workspace) {}

  async run(query: string, rows: readonly TimelineRow[]): Promise<void> {
    const attempt = ++this.attempt;
    const isNew = query !== this.query;
    if (isNew) [this.query, this.answers] = [query, new Map()];
    if (query === '') {
      this.outcome.value = undefined;
      return this.client.stop();
    }
    const { answers } = this;
    const [rowIds, unreadable] = [new Set<number>(), new Set<string>()];
    let first: SearchOutcome['first'];
    const publish = (isDone: boolean): void =>
      void (this.outcome.value = {
        rowIds: new Set(rowIds),
        first,
        unreadable: unreadable.size,
        isDone,
      });
    for (const row of rows)
      for (const ref of [row.sent, row.received]) {
        if (!ref) continue;
        const loadable = this.workspace.loadable(ref);
        const key = JSON.stringify([ref.id, loadable.secret]);
        if (!answers.has(key)) {
          if (isNew) publish(false);
          answers.set(key, await this.client.call('searchState', loadable, query, !first));
        }
        if (attempt !== this.attempt) return;
        const match = answers.get(key)!;
        if (match === 'unreadable') unreadable.add(ref.id);
        if (typeof match === 'string') continue;
        rowIds.add(row.id);
        first ??= { row, isSent: ref === row.sent, hit: match.hit };
      }
    publish(true);
  }
}
