import type { VNode } from 'preact';
import { plural } from '../../../lib/format.ts';
import type { TimelineRow, Workspace } from '../../stores/workspace.ts';
import { ListBox } from '../../widgets/list-box.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { useWindow } from '../../widgets/use-window.ts';
import { ExchangeRow } from './exchange-row.tsx';
import { SizeChart } from './size-chart.tsx';

/** Must equal the height of a row in timeline.css. */
const ROW_PX = 52;

export function Timeline({ workspace }: { workspace: Workspace }): VNode {
  const rows = workspace.timeline.value;
  const tab = workspace.files.shown.value ? undefined : workspace.tab;
  const capture = tab && workspace.capture.value;
  const selected = rows.indexOf(workspace.row.value!);
  const onSelect = (index: number): void => workspace.select(rows[index]);
  return (
    <section class="timeline" aria-label="Timeline">
      <div class="toolbar">
        {tab && (
          <>
            <button onClick={() => void tab.clearTimeline()}>Clear</button>
            <label>
              <input
                type="checkbox"
                checked={capture?.preservesLog}
                onChange={(event) => void tab.preserveLog(event.currentTarget.checked)}
              />{' '}
              Preserve log
            </label>
          </>
        )}
        <button
          class="end"
          disabled={rows.length === 0 || workspace.exportJob.isRunning.value}
          onClick={() => workspace.exportTimeline()}
        >
          Export timeline
        </button>
      </div>
      {capture?.droppedExchanges ? (
        <Notice level="warning">
          Dropped the oldest {plural(capture.droppedExchanges, 'request')} to keep the store within
          its cap.
        </Notice>
      ) : null}
      {rows.length > 1 && <SizeChart rows={rows} selected={selected} onSelect={onSelect} />}
      {rows.length > 0 ? (
        <Rows rows={rows} selected={selected} onSelect={onSelect} />
      ) : (
        <p class="empty muted">Page loads and postbacks appear here.</p>
      )}
    </section>
  );
}

function Rows({
  rows,
  selected,
  onSelect,
}: {
  rows: TimelineRow[];
  selected: number;
  onSelect(index: number): void;
}): VNode {
  const window = useWindow(rows.length, 0, ROW_PX);
  const { start, count } = window;
  return (
    <ListBox
      label="Postbacks"
      window={window}
      count={rows.length}
      selected={selected}
      onSelect={onSelect}
      start={start}
      rows={rows.slice(start, start + count).map((row) => (
        <ExchangeRow row={row} />
      ))}
    />
  );
}
