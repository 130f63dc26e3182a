import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { growthOf } from '../model/exchange.ts';
import { leadingFinding } from '../model/finding.ts';
import type { RemoteInspection } from '../ui/stores/inspection-store.ts';
import { PageLinkContext } from '../ui/stores/page-link.ts';
import { SourceAccessContext, useSourceAccess } from '../ui/stores/source-access.ts';
import { usePageLink } from '../ui/stores/use-page-link.ts';
import type { Workspace } from '../ui/stores/workspace.ts';
import { FindingCard } from '../ui/views/findings/finding-card.tsx';
import { StateNotices, WorkNotices } from '../ui/views/inspector/notices.tsx';
import { StatePicker } from '../ui/views/inspector/state-picker.tsx';
import { KeyNotice } from '../ui/views/key/key-form.tsx';
import { LockedView } from '../ui/views/key/locked-view.tsx';
import { EditorPathNotice } from '../ui/views/project/source-place.tsx';
import { HeaviestList } from '../ui/views/summary/heaviest-list.tsx';
import { ReloadNotice } from '../ui/views/summary/reload-notice.tsx';
import { SummaryLine } from '../ui/views/summary/summary-line.tsx';
import { DiagnosisView } from '../ui/views/timeline/diagnosis-view.tsx';
import { useOutline } from '../ui/views/tree/outline-store.ts';
import { TreeGrid } from '../ui/views/tree/tree-grid.tsx';
import { ContextMenu } from '../ui/widgets/context-menu.tsx';
import { Growth } from '../ui/widgets/growth.tsx';
import { EmptyView, Notice } from '../ui/widgets/notice.tsx';
import '../ui/widgets/base.css';
import '../ui/widgets/grid.css';
import '../ui/views/summary/summary.css';
import '../ui/views/project/project.css';
import '../ui/views/timeline/diagnosis.css';
import './popup.css';

interface Props {
  workspace: Workspace;
  openFullView(): void;
  openOptions(): void;
}

export function PopupView({ workspace, openFullView, openOptions }: Props): VNode {
  const remote = workspace.state.remote.value;
  const current = workspace.current.value;
  const page = usePageLink(workspace);
  const source = useSourceAccess(workspace);
  const last = workspace.timeline.value.findLast(
    ({ received }) => received?.id === current?.ref.id,
  );
  const missingOrigins = workspace.capture.value?.missingOrigins;
  const growth = last && growthOf(last);
  return (
    <main class="popup">
      <h1 class="visually-hidden">ViewState Lens</h1>
      {current && (
        <header>
          {remote && <SummaryLine summary={remote.summary} />}
          {growth !== undefined && (
            <p class="muted">
              <Growth bytes={growth} /> since the last postback
            </p>
          )}
          <StatePicker workspace={workspace} />
        </header>
      )}
      <div class="content">
        <DiagnosisView workspace={workspace} />
        {missingOrigins && (
          <AccessRequest
            origins={missingOrigins}
            ask={() => void workspace.tab!.askForAccess(missingOrigins)}
          />
        )}
        {remote && (
          <PageLinkContext.Provider value={page}>
            <KeyNotice workspace={workspace} summary={remote.summary} />
            <ReloadNotice workspace={workspace} />
            <SourceAccessContext.Provider value={source}>
              <EditorPathNotice access={source} />
              <Overview key={remote.lineage} remote={remote} />
            </SourceAccessContext.Provider>
            {remote.summary.status === 'encrypted' && (
              <div class="locked">
                <LockedView
                  workspace={workspace}
                  summary={remote.summary}
                  projectButton={
                    <button class="primary" onClick={openFullView}>
                      Open it in the full view
                    </button>
                  }
                />
              </div>
            )}
          </PageLinkContext.Provider>
        )}
        {!current &&
          workspace.capture.value &&
          !missingOrigins &&
          !workspace.failedRow.value &&
          (workspace.capture.value.isOutOfReach ? (
            <EmptyView title="ViewState Lens does not run here">
              <p>
                It cannot look into a saved page that is opened as file://, or into the browser’s
                own pages.
              </p>
              <button class="primary" onClick={openFullView}>
                Open the file in the full view
              </button>
            </EmptyView>
          ) : (
            <EmptyView title="No view state on this page">
              <p>
                The badge shows a size on ASP.NET Web Forms pages. To look at a saved page, a HAR
                file or a pasted value, open the full view.
              </p>
            </EmptyView>
          ))}
      </div>
      <WorkNotices workspace={workspace} />
      <footer>
        <button onClick={openFullView}>Open full view</button>
        {current && (
          <button
            disabled={workspace.exportJob.isRunning.value}
            onClick={() => workspace.exportShown()}
          >
            Export
          </button>
        )}
        <button class="link" onClick={openOptions}>
          Options
        </button>
      </footer>
      <ContextMenu />
    </main>
  );
}

function AccessRequest({ origins, ask }: { origins: string[]; ask(): void }): VNode {
  return (
    <Notice level="warning">
      <strong>ViewState Lens has no access to this site.</strong> Without it there is no badge, and
      postbacks are not followed.{' '}
      <button onClick={ask}>
        {origins.length === 1 ? 'Allow on this site' : 'Allow on all sites'}
      </button>
    </Notice>
  );
}

function Overview({ remote }: { remote: RemoteInspection }): VNode {
  const { summary } = remote;
  const [wantsRaw, setWantsRaw] = useState(false);
  const isRaw = wantsRaw || !summary.isPage;
  const store = useOutline(summary.hasTree ? remote : undefined, isRaw ? 'state' : 'controls');
  const answer = summary.status === 'encrypted' ? undefined : leadingFinding(summary.findings);
  const pressing = summary.findings.find(({ severity }) => severity === 'error');
  return (
    <>
      <StateNotices summary={summary} />
      {answer && <FindingCard finding={answer} />}
      <HeaviestList summary={summary} />
      {pressing && <FindingCard finding={pressing} />}
      {store && (
        <>
          <div class="tree-title">
            <h2>{isRaw ? 'Raw values' : 'Controls and their values'}</h2>
            {summary.isPage && (
              <button class="link" onClick={() => setWantsRaw(!wantsRaw)}>
                {isRaw ? 'Show controls' : 'Show raw values'}
              </button>
            )}
          </div>
          <TreeGrid key={store.view} store={store} label={isRaw ? 'State' : 'Controls'} />
        </>
      )}
    </>
  );
}
