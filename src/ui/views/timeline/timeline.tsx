import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { plural } from '../../../lib/format.ts';
import { hasFailed } from '../../../model/exchange.ts';
import { Workspace, type TimelineRow } from '../../stores/workspace.ts';
import { DataGrid } from '../../widgets/data-grid.tsx';
import { IconButton } from '../../widgets/icon-button.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { COLUMNS } from './columns.tsx';
import { requestMenu } from './request-menu.ts';
import { matchesFilter } from './row-text.ts';
import { SearchBar } from './search-bar.tsx';
import { SizeChart } from './size-chart.tsx';
import { TimelineSearch } from './timeline-search.ts';

const CLEAR_ICON = 'M7 1.5a5.5 5.5 0 1 0 .01 0M3.1 10.9l7.8-7.8';
const SEARCH_ICON = 'M5.5 1.5a4 4 0 1 0 .01 0M8.5 8.5l4 4';

export function Timeline({ workspace }: { workspace: Workspace }): VNode {
  const rows = workspace.timeline.value;
  const tab = workspace.files.shown.value ? undefined : workspace.tab;
  const capture = tab && workspace.capture.value;
  const [filter, query] = [useSignal(''), useSignal('')];
  const [isFailedOnly, isSearching] = [useSignal(false), useSignal(false)];
  const search = useMemo(() => new TimelineSearch(workspace), [workspace]);
  const found = search.outcome.value?.rowIds;
  const listed = useMemo(
    () =>
      rows.filter(
        (row) =>
          (!isFailedOnly.value || hasFailed(row)) &&
          found?.has(row.id) !== false &&
          matchesFilter(row, filter.value),
      ),
    [rows, filter.value, isFailedOnly.value, found],
  );
  const select = (row: TimelineRow): void =>
    found ? workspace.showMatch(row, query.value) : workspace.select(row);

  return (
    <section class="timeline" aria-label="Timeline">
      <div class="toolbar">
        {tab && (
          <IconButton
            label="Clear"
            shortcut="Ctrl+L"
            lines={CLEAR_ICON}
            onClick={() => void tab.clearTimeline()}
          />
        )}
        <IconButton
          label="Search"
          lines={SEARCH_ICON}
          isPressed={isSearching.value}
          onClick={() => (isSearching.value = !isSearching.value)}
        />
        <input
          type="text"
          class="filter"
          aria-label="Filter"
          placeholder="Filter"
          value={filter.value}
          onInput={(event) => (filter.value = event.currentTarget.value)}
        />
        <label>
          <input
            type="checkbox"
            checked={isFailedOnly.value}
            onChange={(event) => (isFailedOnly.value = event.currentTarget.checked)}
          />{' '}
          Failed only
        </label>
        {tab && (
          <label>
            <input
              type="checkbox"
              checked={capture?.preservesLog}
              onChange={(event) => void tab.preserveLog(event.currentTarget.checked)}
            />{' '}
            Preserve log
          </label>
        )}
        {rows.length > 1 && (
          <SizeChart
            rows={rows}
            selected={rows.indexOf(workspace.row.value!)}
            onSelect={(index) => select(rows[index])}
          />
        )}
        <button
          class="end"
          disabled={rows.length === 0 || workspace.exportJob.isRunning.value}
          onClick={() => workspace.exportTimeline()}
        >
          Export timeline
        </button>
      </div>
      {isSearching.value && <SearchBar workspace={workspace} search={search} query={query} />}
      {capture?.droppedExchanges ? (
        <Notice level="warning">
          Dropped the oldest {plural(capture.droppedExchanges, 'request')} to keep the store within
          its cap.
        </Notice>
      ) : null}
      <DataGrid
        label="Requests"
        columns={COLUMNS}
        items={listed}
        selected={workspace.row.value}
        onSelect={select}
        menuFor={(row) => requestMenu(workspace, row)}
        classOf={(row) => (hasFailed(row) ? 'failed' : '')}
        followsEnd
      />
      {listed.length === 0 && (
        <p class="no-rows muted">
          {rows.length > 0
            ? `None of ${plural(rows.length, 'request')} matches.`
            : 'Page loads and postbacks appear here.'}
        </p>
      )}
    </section>
  );
}
