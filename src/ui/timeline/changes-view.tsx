import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatBytes, plural } from '../../analysis/format.ts';
import type { StateHandle } from '../../worker/load.ts';
import { ControlName } from '../control-name.tsx';
import { Growth } from '../growth.tsx';
import { ListBox } from '../list-box.tsx';
import { EmptyView, Progress } from '../notices.tsx';
import type { Opened } from '../stores/open-state.ts';
import type { TimelineRow, Workspace } from '../stores/workspace.ts';
import { useAnswer } from '../use-answer.ts';
import { useWindow } from '../use-window.ts';
import { PostedFields } from './posted-fields.tsx';
import { rowTitle } from './row-text.ts';

export function ChangesView({
  workspace,
  opened,
}: {
  workspace: Workspace;
  opened: Opened;
}): VNode {
  const row = workspace.row.value;
  const baseline = workspace.baseline.value;
  const current = workspace.current.value!;
  const usual = row?.received && !workspace.showsSent.value ? row.sent : row?.served;
  const before = baseline?.handle ?? (usual && workspace.handle(usual));
  const keep = (): void => {
    workspace.baseline.value = {
      handle: current,
      label: row ? rowTitle(row) : (current.file?.name ?? 'the page'),
    };
  };
  return (
    <div class="column">
      <div class="toolbar">
        <span class="summary-line">
          {before && (
            <>
              {baseline
                ? `Since ${baseline.label}`
                : usual === row?.sent
                  ? 'Sent → received'
                  : 'Served → sent'}
              : {formatBytes(before.ref.chars)} → {formatBytes(current.ref.chars)}{' '}
              <Growth bytes={current.ref.chars - before.ref.chars} />
            </>
          )}
        </span>
        {baseline && (
          <button onClick={() => (workspace.baseline.value = undefined)}>Drop baseline</button>
        )}
        <button
          title="Then select another row, or open another file, to compare it with this state"
          onClick={keep}
        >
          Use as baseline
        </button>
      </div>
      {before ? (
        <Comparison
          key={before.ref.id}
          workspace={workspace}
          opened={opened}
          before={before}
          row={baseline ? undefined : row}
        />
      ) : (
        <EmptyView title="Nothing to compare with yet">
          <p>
            Select a postback to see what it changed. To compare any two states, use this one as the
            baseline, then select another row or open another file.
          </p>
        </EmptyView>
      )}
    </div>
  );
}

function Comparison({
  workspace,
  opened,
  before,
  row,
}: {
  workspace: Workspace;
  opened: Opened;
  before: StateHandle;
  row?: TimelineRow;
}): VNode {
  const result = useAnswer(
    () =>
      opened.client.call('compare', opened.id, before).then(
        (count) => ({ count, problem: '' }),
        (error: Error) => ({ count: undefined, problem: error.message }),
      ),
    [opened],
  );
  if (!result) return <Progress text="Comparing…" onCancel={() => workspace.state.cancel()} />;
  if (result.count)
    return <Changes version={result} opened={opened} count={result.count} row={row} />;
  return (
    <div class="scroll" tabIndex={0}>
      {result.count === 0 ? (
        <EmptyView title="No value has changed" />
      ) : (
        <EmptyView title="Only the sizes can be compared">
          <p>{result.problem || 'One of the two states cannot be read.'}</p>
        </EmptyView>
      )}
      {row && <PostedFields row={row} />}
    </div>
  );
}

function Changes({
  opened: { client, id },
  count,
  row,
  version,
}: {
  /** Changes when the comparison has been made again, as it is once names arrive. */
  version: unknown;
  opened: Opened;
  count: number;
  row?: TimelineRow;
}): VNode {
  const [selected, setSelected] = useState(0);
  const window = useWindow(count);
  const shown = useAnswer(
    () =>
      client
        .call('changeRows', id, window.start, window.count)
        .then((rows) => ({ rows, start: window.start })),
    [window.start, window.count, version],
  );
  const detail = useAnswer(() => client.call('changeDetail', id, selected), [selected]);
  const rows = shown?.rows.map(({ change, text, bytes, ...label }) => (
    <>
      <span class="cell change muted">{change}</span>
      <span class="cell main">
        <ControlName {...label} /> <bdi class="text">{text}</bdi>
      </span>
      <span class="cell number">
        <Growth bytes={bytes} />
      </span>
    </>
  ));
  return (
    <div class="split">
      <ListBox
        label="Changes"
        window={window}
        count={count}
        selected={selected}
        onSelect={setSelected}
        start={shown?.start ?? 0}
        rows={rows ?? []}
      />
      <section class="detail" aria-label="Details" tabIndex={0}>
        <header>
          <h2>
            <bdi>{detail?.key ?? 'The whole control'}</bdi>
          </h2>
          <span class="muted">
            {selected + 1} of {plural(count, 'change')}
          </span>
        </header>
        {detail?.before !== undefined && (
          <>
            <h3>Before</h3>
            <pre class="value" dir="auto">
              {detail.before}
            </pre>
          </>
        )}
        {detail?.after !== undefined && (
          <>
            <h3>After</h3>
            <pre class="value" dir="auto">
              {detail.after}
            </pre>
          </>
        )}
        {row && <PostedFields row={row} />}
      </section>
    </div>
  );
}
