import { batch, signal, type Signal } from '@preact/signals';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type { WorkerApi } from '../../../worker/api.ts';
import type { SortColumn } from '../../../worker/controls-view.ts';
import type { SearchResult } from '../../../worker/inspection-views.ts';
import type { OutlineCommand, OutlineStatus } from '../../../worker/outline.ts';
import type { ViewName } from '../../../worker/view-model.ts';
import type { RemoteInspection } from '../../stores/inspection-store.ts';
import { whenAnswered } from '../../stores/view-error.ts';

export interface Sorting {
  column: SortColumn;
  descending: boolean;
}

/** Mirrors one of the worker's outlines. Selection lives there, so quick keys stay in order. */
export class OutlineStore {
  /** It follows one page's states, so that the rows on the screen stay while the next arrives. */
  readonly remote: Signal<RemoteInspection>;
  /** `version` rises whenever the same item may show something else. */
  readonly status = signal<(OutlineStatus & { version: number }) | undefined>();
  /** Rises whenever the selection is to be scrolled into sight, which a new state alone is no reason for. */
  readonly reveals = signal(0);
  readonly sorting = signal<Sorting>({ column: 'bytes', descending: true });
  readonly matches = signal<SearchResult | undefined>();
  private version = 0;
  private hadAnswer = false;

  constructor(
    remote: RemoteInspection,
    readonly view: ViewName,
  ) {
    this.remote = signal(remote);
  }

  /** Asks the worker about the state that is followed. */
  call<Method extends 'rows' | 'detail' | 'copyText' | 'outline' | 'search'>(
    method: Method,
    ...args: Parameters<WorkerApi[Method]> extends [string, ViewName, ...infer Rest] ? Rest : never
  ): Promise<Awaited<ReturnType<WorkerApi[Method]>>> {
    const { client, id } = this.remote.peek();
    return client.call(
      method,
      ...([id, this.view, ...args] as unknown as Parameters<WorkerApi[Method]>),
    );
  }

  run(command: OutlineCommand, reveals = true): void {
    const { version } = this;
    whenAnswered(this.call('outline', command), (status) =>
      batch(() => {
        this.status.value = { ...status, version };
        if (reveals) this.reveals.value++;
      }),
    );
  }

  /** The names may bring another control to the fore, which must then be in sight. */
  refresh(): void {
    this.version++;
    this.run({ type: 'refresh' }, !this.hadAnswer);
    this.hadAnswer = this.remote.peek().hasAnswer;
  }

  sort(sorting: Sorting): void {
    const { client, id } = this.remote.peek();
    whenAnswered(
      client.call('sort', id, sorting.column, sorting.descending),
      () => (this.sorting.value = sorting),
    );
    this.run({ type: 'refresh' });
  }

  selectControl(control: number): void {
    const { client, id } = this.remote.peek();
    this.showAfter(client.call('selectControl', id, control));
  }

  /** Selects, in this outline of the raw tree, a saved value of the selected control. */
  selectProperty(name: string, position: number): void {
    const { client, id } = this.remote.peek();
    this.showAfter(client.call('selectProperty', id, name, position));
  }

  zoomTreemap(direction: 'in' | 'out'): void {
    const { client, id } = this.remote.peek();
    this.showAfter(client.call('zoomTreemap', id, direction));
  }

  /** Without a step it only counts the matches. */
  search(query: string, step?: number): void {
    whenAnswered(
      this.call('search', query, step),
      (matches) => (this.matches.value = query ? matches : undefined),
    );
    if (step !== undefined) this.run({ type: 'move', by: 0 });
  }

  private showAfter(call: Promise<void>): void {
    whenAnswered(call, () => this.run({ type: 'move', by: 0 }));
  }
}

export function useOutline(
  remote: RemoteInspection | undefined,
  view: ViewName,
): OutlineStore | undefined {
  const store = useMemo(() => remote && new OutlineStore(remote, view), [remote?.lineage, view]);
  useLayoutEffect(() => void (store && remote && (store.remote.value = remote)), [store, remote]);
  return store;
}
