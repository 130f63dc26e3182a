import { signal } from '@preact/signals';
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

const LARGEST_FIRST: Sorting = { column: 'bytes', descending: true };

/** Mirrors one of the worker's outlines. Selection lives there, so quick keys stay in order. */
export class OutlineStore {
  readonly status = signal<OutlineStatus | undefined>();
  readonly sorting = signal(LARGEST_FIRST);
  readonly matches = signal<SearchResult | undefined>();

  constructor(
    readonly remote: RemoteInspection,
    readonly view: ViewName,
  ) {}

  run(command: OutlineCommand): void {
    const { client, id } = this.remote;
    whenAnswered(
      client.call('outline', id, this.view, command),
      (status) => (this.status.value = status),
    );
  }

  sort(sorting: Sorting): void {
    const { client, id } = this.remote;
    whenAnswered(
      client.call('sort', id, sorting.column, sorting.descending),
      () => (this.sorting.value = sorting),
    );
    this.run({ type: 'refresh' });
  }

  selectControl(control: number): void {
    const { client, id } = this.remote;
    whenAnswered(client.call('selectControl', id, control), () =>
      this.run({ type: 'move', by: 0 }),
    );
  }

  search(query: string, step: number): void {
    const { client, id } = this.remote;
    whenAnswered(
      client.call('search', id, this.view, query, step),
      (matches) => (this.matches.value = query ? matches : undefined),
    );
    this.run({ type: 'move', by: 0 });
  }
}
