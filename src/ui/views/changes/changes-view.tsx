import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { estimateMark, wireChars } from '../../../controls/wire-size.ts';
import { formatBytes, formatGrowth, plural } from '../../../lib/format.ts';
import { predecessorOf } from '../../../model/exchange.ts';
import type { Comparison } from '../../../worker/view-model.ts';
import type { RemoteInspection } from '../../stores/inspection-store.ts';
import { useAnswer } from '../../stores/use-answer.ts';
import { Workspace } from '../../stores/workspace.ts';
import { Growth } from '../../widgets/growth.tsx';
import { EmptyView, Progress } from '../../widgets/notice.tsx';
import { TreeWithDetails } from '../detail/tree-with-details.tsx';
import { rowTitle } from '../timeline/row-text.ts';
import { OutlineStore } from '../tree/outline-store.ts';

interface Props {
  workspace: Workspace;
  remote: RemoteInspection;
  store: OutlineStore;
}

export function ChangesView({ workspace, remote, store }: Props): VNode {
  // The worker's state can be a step behind the page's, and is compared with its own predecessor.
  const row = workspace.rowOf(remote.loadable.ref);
  const baseline = workspace.baseline.value;
  const current = remote.loadable;
  const usual =
    row?.received?.id === current.ref.id && !workspace.showsSent.value
      ? predecessorOf(row)
      : row?.served;
  const before = baseline?.loadable ?? (usual && workspace.loadable(usual));
  const isBaseline = baseline?.loadable.ref.id === current.ref.id;
  const keep = (): void => {
    workspace.baseline.value = {
      loadable: current,
      label: row ? rowTitle(row) : (current.file?.name ?? 'the page'),
    };
  };
  const result = useAnswer(
    () =>
      before &&
      remote.client.call('compare', remote.id, before).then(
        (comparison): Result => ({
          comparison,
          remote,
          growth: remote.summary.chars - before.ref.chars,
        }),
        (error: Error): Result => ({ problem: error.message, remote, growth: 0 }),
      ),
    [remote, before?.ref.id],
  );
  useLayoutEffect(() => void (result && (store.remote.value = { ...result.remote })), [result]);

  return (
    <>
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
          <button onClick={() => (workspace.baseline.value = undefined)}>Stop comparing</button>
        )}
        <button
          title="Then select another request, or open a file, to compare it with this state"
          onClick={keep}
        >
          Compare with…
        </button>
      </div>
      {!before ? (
        <EmptyView title="Nothing to compare with yet">
          <p>
            Post the page back, or select a postback, to see what it changed. For any two states,
            press “Compare with…”.
          </p>
        </EmptyView>
      ) : isBaseline ? (
        <EmptyView title="Select another request, or open a file">
          <p>Its state is then compared with this one.</p>
        </EmptyView>
      ) : !result ? (
        <Progress text="Comparing…" onCancel={() => workspace.state.cancel()} />
      ) : result.comparison?.count ? (
        <TreeWithDetails
          store={store}
          label="Changes"
          total={<ChangesTotal {...result} comparison={result.comparison} />}
        />
      ) : (
        <EmptyView
          title={result.comparison ? 'No value has changed' : 'Only the sizes can be compared'}
        >
          {!result.comparison && <p>{result.problem ?? 'One of the two states cannot be read.'}</p>}
        </EmptyView>
      )}
    </>
  );
}

interface Result {
  remote: RemoteInspection;
  comparison?: Comparison;
  /** Of the field. */
  growth: number;
  problem?: string;
}

function ChangesTotal({
  remote: { summary },
  comparison,
  growth,
}: Result & { comparison: Comparison }): VNode {
  const listed = wireChars(summary, comparison.growth);
  return (
    <p class="total">
      {plural(comparison.count, 'change')} {estimateMark(summary) + formatGrowth(listed)},{' '}
      <span title="Indexes and shared names that moved, padding, and what compression did">
        the rest {formatGrowth(growth - listed)}
      </span>
      , in all <strong>{formatGrowth(growth)}</strong>
    </p>
  );
}
