import type { VNode } from 'preact';
import type { SortColumn } from '../../../worker/controls-view.ts';
import type { OutlineStore } from './outline-store.ts';

const CONTROL_COLUMNS: [SortColumn, string, string, string][] = [
  ['order', 'Control', 'cell main', 'Sort in page order'],
  ['ownBytes', 'Own', 'cell number own', 'Sort by what the control saves itself'],
  ['bytes', 'Total', 'cell number', 'Sort by what it saves with its children'],
];

export function TreeHeader({ store }: { store: OutlineStore }): VNode {
  const sorting = store.sorting.value;
  return (
    <div role="row" class="row header" aria-rowindex={1}>
      {store.view !== 'controls' ? (
        <>
          <div role="columnheader" class="cell main">
            {store.view === 'state' ? 'Value' : 'Control'}
          </div>
          <div role="columnheader" class="cell number">
            {store.view === 'state' ? 'Size' : 'Growth'}
          </div>
        </>
      ) : (
        CONTROL_COLUMNS.map(([column, title, className, hint]) => {
          const isSorted = sorting.column === column;
          const descending = isSorted ? !sorting.descending : column !== 'order';
          return (
            <div
              role="columnheader"
              class={className}
              aria-sort={isSorted ? (sorting.descending ? 'descending' : 'ascending') : undefined}
            >
              <button title={hint} onClick={() => store.sort({ column, descending })}>
                {title}
              </button>
            </div>
          );
        })
      )}
    </div>
  );
}
