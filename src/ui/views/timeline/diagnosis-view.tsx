import type { VNode } from 'preact';
import { hasFailed, mapStates } from '../../../model/exchange.ts';
import type { RemoteInspection } from '../../stores/inspection-store.ts';
import { useAnswer } from '../../stores/use-answer.ts';
import type { Workspace } from '../../stores/workspace.ts';

/** How far back the states are that a diagnosis may compare with. */
const EARLIER_STATES = 12;

/** Why the selected postback failed. It stands above every view, as it is what the user came for. */
export function DiagnosisView({
  workspace,
  remote,
}: {
  workspace: Workspace;
  remote: RemoteInspection;
}): VNode | null {
  const row = workspace.row.value;
  const diagnosis = useAnswer(() => {
    if (!row || !hasFailed(row)) return undefined;
    const rows = workspace.timeline.value;
    const earlier = rows
      .slice(0, rows.indexOf(row))
      .flatMap(({ received }) => (received ? [workspace.loadable(received)] : []));
    return remote.client.call(
      'diagnose',
      mapStates(row, (ref) => workspace.loadable(ref)),
      earlier.slice(-EARLIER_STATES),
    );
  }, [remote, row?.id, row?.error, row?.httpStatus]);
  if (!diagnosis) return null;
  return (
    <section class="diagnosis" aria-label="Why it failed" tabIndex={0}>
      <h2>{diagnosis.title}</h2>
      <p>
        <strong>{diagnosis.cause}</strong> {diagnosis.evidence}
      </p>
      <p>{diagnosis.fix}</p>
    </section>
  );
}
