import { computed, signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { plural } from '../../../lib/format.ts';
import { PageLinkContext, type ElementsPanel } from '../../stores/page-link.ts';
import { SourceAccessContext, useSourceAccess } from '../../stores/source-access.ts';
import { usePageLink } from '../../stores/use-page-link.ts';
import type { Workspace } from '../../stores/workspace.ts';
import { ContextMenu } from '../../widgets/context-menu.tsx';
import { isLow, isNarrow } from '../../widgets/layout.ts';
import { Notice } from '../../widgets/notice.tsx';
import { Split } from '../../widgets/split.tsx';
import { ProjectControls, ProjectNotices } from '../project/project-controls.tsx';
import { EditorPathNotice } from '../project/source-place.tsx';
import { SiteStore } from '../site/site-store.ts';
import { SiteView } from '../site/site-view.tsx';
import { ReloadNotice } from '../summary/reload-notice.tsx';
import { SummaryLine } from '../summary/summary-line.tsx';
import { DiagnosisView } from '../timeline/diagnosis-view.tsx';
import { Timeline } from '../timeline/timeline.tsx';
import { FileControls } from './file-controls.tsx';
import { NoState } from './no-state.tsx';
import { WorkNotices } from './notices.tsx';
import { SidePicker, StatePicker } from './state-picker.tsx';
import { StateViews } from './state-views.tsx';
import '../../widgets/base.css';
import '../../widgets/grid.css';
import '../../widgets/split.css';
import '../summary/summary.css';
import './inspector.css';
import '../project/project.css';
import '../timeline/diagnosis.css';
import '../timeline/timeline.css';
import '../site/site.css';
import '../tree/treemap.css';

/** Too small for the timeline and a view together, so it shows one or the other. */
const isCramped = computed(() => isLow.value && isNarrow.value);
const showsTimeline = signal(true);
isCramped.subscribe((cramped) => (showsTimeline.value = !cramped));

function useClearShortcut({ tab, files }: Workspace): void {
  useEffect(() => {
    const clear = (event: KeyboardEvent): void => {
      if (!(event.ctrlKey && event.key === 'l') && !(event.metaKey && event.key === 'k')) return;
      if (!tab || files.shown.peek()) return;
      event.preventDefault();
      // DevTools would clear its console as well.
      event.stopImmediatePropagation();
      void tab.clearTimeline();
    };
    addEventListener('keydown', clear, true);
    return () => removeEventListener('keydown', clear, true);
  }, []);
}

/** The whole view, as the DevTools panel and the full view in a tab both show it. */
export function Inspector({
  workspace,
  elements,
}: {
  workspace: Workspace;
  elements?: ElementsPanel;
}): VNode {
  const { files, tab } = workspace;
  const wantsTimeline = showsTimeline.value;
  const remote = workspace.state.remote.value;
  const page = usePageLink(workspace, elements);
  const source = useSourceAccess(workspace);
  const trace = files.trace.value;
  const listed = files.shown.value;
  const current = workspace.current.value;
  const hasTimeline = workspace.hasTimeline.value;
  const timeline = hasTimeline && wantsTimeline && <Timeline workspace={workspace} />;
  const showsSite = workspace.showsSite.value;
  const site = useMemo(() => new SiteStore(workspace), [workspace]);
  const fileCount = files.opened.value.length;
  useClearShortcut(workspace);
  return (
    <main class="inspector">
      <h1 class="visually-hidden">ViewState Lens</h1>
      <div class="toolbar">
        {hasTimeline && (
          <button
            aria-pressed={wantsTimeline && !showsSite}
            onClick={() => {
              showsTimeline.value = showsSite || !wantsTimeline;
              workspace.showsSite.value = false;
            }}
          >
            Timeline
          </button>
        )}
        {(tab || listed) && (
          <button
            aria-pressed={showsSite}
            title="Rank all pages that were browsed or opened"
            onClick={() => (workspace.showsSite.value = !showsSite)}
          >
            Site
          </button>
        )}
        <FileControls workspace={workspace} />
        <ProjectControls workspace={workspace} />
        <button
          disabled={
            showsSite
              ? site.ranking.value.pages.length === 0 || site.progress.value !== undefined
              : !current || workspace.exportJob.isRunning.value
          }
          onClick={() => (showsSite ? void site.export() : workspace.exportShown())}
        >
          Export
        </button>
        {!showsSite && <SidePicker workspace={workspace} />}
        {!showsSite && <StatePicker workspace={workspace} />}
        {!showsSite && remote && <SummaryLine summary={remote.summary} />}
      </div>
      {listed && (
        <Notice>
          <strong>
            <bdi>{showsSite && fileCount > 1 ? plural(fileCount, 'file') : listed.file.name}</bdi>
          </strong>{' '}
          {!(showsSite && fileCount > 1) && <span class="muted">({listed.kind}) </span>}
          <button class="link" onClick={() => files.close()}>
            {tab ? 'Back to the page' : 'Close'}
          </button>
        </Notice>
      )}
      {!listed && workspace.capture.value?.missingOrigins && (
        <Notice level="warning">
          ViewState Lens has no access to this site. Click its icon in the browser’s toolbar to
          allow it.
        </Notice>
      )}
      {trace && (
        <Notice>
          The trace <bdi>{trace.name}</bdi> names the controls of a state that fits its Control
          Tree.{' '}
          <button class="link" onClick={() => (files.trace.value = undefined)}>
            Drop it
          </button>
        </Notice>
      )}
      <ProjectNotices workspace={workspace} />
      <ReloadNotice workspace={workspace} />
      <EditorPathNotice access={source} />
      {showsSite ? (
        <SourceAccessContext.Provider value={source}>
          <SiteView workspace={workspace} store={site} />
        </SourceAccessContext.Provider>
      ) : isCramped.value && timeline ? (
        timeline
      ) : (
        <Split
          label="the timeline"
          isStacked={!isLow.value}
          initial={isLow.value ? 'min(45%, 560px)' : 'min(28%, 148px)'}
        >
          {timeline}
          <>
            <DiagnosisView workspace={workspace} />
            {current && (
              <PageLinkContext.Provider value={page}>
                <SourceAccessContext.Provider value={source}>
                  <StateViews workspace={workspace} />
                </SourceAccessContext.Provider>
              </PageLinkContext.Provider>
            )}
            {!current && !listed && (workspace.capture.value || !tab) && (
              <NoState workspace={workspace} />
            )}
          </>
        </Split>
      )}
      <WorkNotices workspace={workspace} />
      <ContextMenu />
    </main>
  );
}
