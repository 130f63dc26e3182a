import type { VNode } from 'preact';
import type { TableHead } from '../../../worker/view-model.ts';
import type { RemoteInspection } from '../../stores/inspection-store.ts';
import { useAnswer } from '../../stores/use-answer.ts';
import { useWindow } from '../../widgets/use-window.ts';

const COLUMN_PX = 110;
const MAX_COLUMNS = 200;

export function TableView({
  remote,
  table,
  label,
}: {
  remote: RemoteInspection;
  table: TableHead;
  label: string;
}): VNode {
  const window = useWindow(table.rowCount, 1);
  const { start, count } = window;
  const shown = useAnswer(
    () =>
      remote.client
        .call('tableRows', remote.id, table.node, start, count)
        .then((rows) => ({ rows, start })),
    [remote, table.node, start, count],
  );
  const columns = table.columns.slice(0, MAX_COLUMNS);
  const minWidth = `${columns.length * COLUMN_PX}px`;
  return (
    <div
      ref={window.ref}
      role="table"
      class="grid data"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={table.rowCount + 1}
    >
      <div role="row" class="row header" aria-rowindex={1} style={{ minWidth }}>
        {columns.map((name) => (
          <div role="columnheader" class="cell" title={name}>
            {name}
          </div>
        ))}
      </div>
      <div role="presentation" class="rows" style={{ ...window.bodyStyle, minWidth }}>
        {shown?.rows.map((cells, at) => (
          <div
            role="row"
            key={shown.start + at}
            class="row"
            aria-rowindex={shown.start + at + 2}
            style={window.rowStyle(shown.start + at)}
          >
            {cells.slice(0, MAX_COLUMNS).map((cell) => (
              <div
                role="cell"
                class={cell === null ? 'cell muted' : 'cell'}
                title={cell ?? undefined}
              >
                <bdi>{cell ?? 'null'}</bdi>
              </div>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
