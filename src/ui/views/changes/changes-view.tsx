import type { VNode } from 'preact';
import { formatBytes } from '../../../lib/format.ts';
import { predecessorOf } from '../../../model/exchange.ts';
import type { LoadableRef } from '../../../worker/load.ts';
import type { RemoteInspection } from '../../stores/inspection-store.ts';
import { useAnswer } from '../../stores/use-answer.ts';
import type { TimelineRow, Workspace } from '../../stores/workspace.ts';
import { Growth } from '../../widgets/growth.tsx';
import { EmptyView, Progress } from '../../widgets/notice.tsx';
import { rowTitle } from '../timeline/row-text.ts';
import { ChangeList } from './change-list.tsx';
import { PostedFields } from './posted-fields.tsx';

export function ChangesView({
  workspace,
  remote,
}: {
  workspace: Workspace;
  remote: RemoteInspection;
}): VNode {
  const row = workspace.currentRow.value;
  const baseline = workspace.baseline.value;
  const current = workspace.current.value!;
  const usual = row?.received && !workspace.showsSent.value ? predecessorOf(row) : row?.served;
  const before = baseline?.loadable ?? (usual && workspace.loadable(usual));
  const keep = (): void => {
    workspace.baseline.value = {
      loadable: current,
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
          remote={remote}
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
  remote,
  before,
  row,
}: {
  workspace: Workspace;
  remote: RemoteInspection;
  before: LoadableRef;
  row?: TimelineRow;
}): VNode {
  const result = useAnswer(
    () =>
      remote.client.call('compare', remote.id, before).then(
        (count) => ({ count, problem: '' }),
        (error: Error) => ({ count: undefined, problem: error.message }),
      ),
    [remote],
  );
  if (!result) return <Progress text="Comparing…" onCancel={() => workspace.state.cancel()} />;
  if (result.count)
    return <ChangeList version={result} remote={remote} count={result.count} row={row} />;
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
