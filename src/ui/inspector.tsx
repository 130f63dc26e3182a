import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { EmptyView, WorkNotices } from './notices.tsx';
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
  const current = workspace.current.value;
  return (
    <main class="inspector">
      <h1 class="visually-hidden">ViewState Lens</h1>
      <div class="toolbar">
        <button
          disabled={!current || workspace.exportJob.isRunning.value}
          onClick={() => workspace.export()}
        >
          Export
        </button>
        <StatePicker workspace={workspace} />
        {opened && <SummaryLine summary={opened.summary} />}
      </div>
      <WorkNotices workspace={workspace} />
      {opened && <StateViews key={opened.id} opened={opened} tab={tab} query={query} />}
      {!current && workspace.capture.value && (
        <EmptyView title="No view state on this page">
          <p>Go to an ASP.NET Web Forms page, and its state appears here.</p>
        </EmptyView>
      )}
    </main>
  );
}
