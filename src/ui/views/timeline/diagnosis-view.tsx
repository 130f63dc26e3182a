import type { VNode } from 'preact';
import { mapStates, type Diagnosis, type Exchange } from '../../../model/exchange.ts';
import type { LoadableRef } from '../../../worker/load.ts';
import { useAnswer } from '../../stores/use-answer.ts';
import type { TimelineRow, Workspace } from '../../stores/workspace.ts';

/** How far back the requests are that a diagnosis may compare with. */
const EARLIER_ROWS = 12;

/** Why the postback failed. It stands above every view, as it is what the user came for. */
export function DiagnosisView({ workspace }: { workspace: Workspace }): VNode | null {
  const row = workspace.failedRow.value;
  const remote = workspace.state.remote.value;
  const answer = useAnswer(
    () => row && diagnosisOf(workspace, row),
    [remote?.isAnalysed, row?.sent && JSON.stringify([row, workspace.loadable(row.sent)])],
  );
  const diagnosis = workspace.files.shown.value?.failure?.diagnosis ?? (row && answer);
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

async function diagnosisOf(workspace: Workspace, row: TimelineRow): Promise<Diagnosis | undefined> {
  const rows = workspace.timeline.value;
  const loadable = (each: TimelineRow): Exchange<LoadableRef> =>
    mapStates(each, (ref) => workspace.loadable(ref));
  const isWithheld = row.exception?.hasOwnMessage && !workspace.files.shown.value;
  const exception = isWithheld
    ? { ...row.exception, ownMessage: await workspace.tab?.ownMessageOf(row.id) }
    : row.exception;
  const earlier = rows.slice(0, rows.indexOf(row)).slice(-EARLIER_ROWS);
  return workspace.state.client.call(
    'diagnose',
    loadable({ ...row, exception }),
    earlier.map(loadable),
  );
}
