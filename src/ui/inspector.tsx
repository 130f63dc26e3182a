import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { FileControls } from './file-controls.tsx';
import { EmptyView, Notice, WorkNotices } from './notices.tsx';
import { StatePicker } from './state-picker.tsx';
import { StateViews, type TabName } from './state-views.tsx';
import type { Workspace } from './stores/workspace.ts';
import { SummaryLine } from './summary-line.tsx';
import './styles/base.css';
import './styles/grid.css';
import './styles/summary.css';
import './styles/inspector.css';

/** The whole view, as the DevTools panel and the full view in a tab both show it. */
export function Inspector({ workspace }: { workspace: Workspace }): VNode {
  const tab = useSignal<TabName>('Controls');
  const query = useSignal('');
  const opened = workspace.state.opened.value;
  const { files } = workspace;
  const listed = files.shown.value;
  const current = workspace.current.value;
  return (
    <main class="inspector">
      <h1 class="visually-hidden">ViewState Lens</h1>
      <div class="toolbar">
        <FileControls files={files} />
        <button
          disabled={!current || workspace.exportJob.isRunning.value}
          onClick={() => workspace.export()}
        >
          Export
        </button>
        <StatePicker workspace={workspace} />
        {opened && <SummaryLine summary={opened.summary} />}
      </div>
      {listed && (
        <Notice>
          <strong>
            <bdi>{listed.file.name}</bdi>
          </strong>{' '}
          <span class="muted">({listed.kind})</span>{' '}
          <button class="link" onClick={() => (files.shown.value = undefined)}>
            {workspace.tab ? 'Back to the page' : 'Close'}
          </button>
        </Notice>
      )}
      <WorkNotices workspace={workspace} />
      {opened && <StateViews key={opened.id} opened={opened} tab={tab} query={query} />}
      {!current && (workspace.capture.value || !workspace.tab) && (
        <EmptyView
          title={workspace.tab ? 'No view state on this page' : 'Open or paste view state'}
        >
          <p>
            {workspace.tab && 'Go to an ASP.NET Web Forms page, and its state appears here. '}You
            can open, paste or drop a value, a saved page, a request, a log entry or a HAR file.
            Nothing leaves this browser.
          </p>
        </EmptyView>
      )}
    </main>
  );
}
