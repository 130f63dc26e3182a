import type { VNode } from 'preact';
import type { StateSummary } from '../../../inspection/summary.ts';
import { viewError } from '../../stores/view-error.ts';
import type { Workspace } from '../../stores/workspace.ts';
import { Notice, Progress } from '../../widgets/notice.tsx';

/** What the workers are doing, or what went wrong with them. */
export function WorkNotices({
  workspace: { state, exportJob, files },
}: {
  workspace: Workspace;
}): VNode {
  return (
    <>
      {files.reading.value && (
        <Progress text={`Reading ${files.reading.value}…`} onCancel={() => files.cancel()} />
      )}
      {files.refusal.value && (
        <Notice level="error">
          {files.refusal.value} <button onClick={() => files.cancel()}>Dismiss</button>
        </Notice>
      )}
      {state.wasRestarted.value && (
        <Notice level="warning">The decoder stopped unexpectedly and was started again.</Notice>
      )}
      {state.failure.value && (
        <Notice level="error">
          {state.failure.value} <button onClick={() => void state.load()}>Try again</button>
        </Notice>
      )}
      {viewError.value && (
        <Notice level="error">
          This could not be done. {viewError.value}{' '}
          <button onClick={() => (viewError.value = undefined)}>Dismiss</button>
        </Notice>
      )}
      {state.progress.value && (
        <Progress text={state.progress.value} onCancel={() => state.cancel()} />
      )}
      {exportJob.isRunning.value && (
        <Progress text="Writing the report…" onCancel={() => exportJob.cancel()} />
      )}
      {exportJob.withheld.value && (
        <Notice level="error">
          This state was encrypted. The report holds it in the clear, for anyone who gets the file;
          it does not hold the key.{' '}
          <button onClick={() => exportJob.answer(true)}>Export anyway</button>{' '}
          <button onClick={() => exportJob.answer(false)}>Cancel</button>
        </Notice>
      )}
      {exportJob.message.value && <Notice level="warning">{exportJob.message.value}</Notice>}
    </>
  );
}

/** Why a state is not simply readable, and what was repaired to read it. */
export function StateNotices({
  summary: { problem, status, serverKey, notes, key },
}: {
  summary: StateSummary;
}): VNode {
  const isFault = status === 'partial' || status === 'unrecognized' || status === 'too-large';
  return (
    <>
      {problem && problem.message !== key?.message && (
        <Notice level={isFault ? 'warning' : 'info'}>
          {problem.message}
          {serverKey && (
            <>
              {' '}
              Key: <code>{serverKey}</code>
            </>
          )}
        </Notice>
      )}
      {notes.length > 0 && <Notice>{notes.join(' ')}</Notice>}
    </>
  );
}
