import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { growthOf } from '../model/exchange.ts';
import type { Finding } from '../model/finding.ts';
import type { RemoteInspection } from '../ui/stores/inspection-store.ts';
import { PageLinkContext } from '../ui/stores/page-link.ts';
import { SourceAccessContext, useSourceAccess } from '../ui/stores/source-access.ts';
import { usePageLink } from '../ui/stores/use-page-link.ts';
import type { Workspace } from '../ui/stores/workspace.ts';
import { FindingCard } from '../ui/views/findings/findings-view.tsx';
import { StateNotices, WorkNotices } from '../ui/views/inspector/notices.tsx';
import { StatePicker } from '../ui/views/inspector/state-picker.tsx';
import { KeyForm, KeyNotice } from '../ui/views/key/key-form.tsx';
import { HeaviestList } from '../ui/views/summary/heaviest-list.tsx';
import { ReloadNotice } from '../ui/views/summary/reload-notice.tsx';
import { SizeBar } from '../ui/views/summary/size-bar.tsx';
import { SummaryLine } from '../ui/views/summary/summary-line.tsx';
import { DiagnosisView } from '../ui/views/timeline/diagnosis-view.tsx';
import { OutlineStore } from '../ui/views/tree/outline-store.ts';
import { TreeGrid } from '../ui/views/tree/tree-grid.tsx';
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
              <Overview key={remote.id} remote={remote} />
            </SourceAccessContext.Provider>
            {remote.summary.status === 'encrypted' && <KeyForm workspace={workspace} />}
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
        <button class="primary" onClick={openFullView}>
          Open full view
        </button>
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
  const store = useMemo(() => new OutlineStore(remote, 'state'), [remote]);
  return (
    <>
      <StateNotices summary={summary} />
      {summary.chars > 0 && <SizeBar summary={summary} />}
      <HeaviestList summary={summary} />
      {leadingFindings(summary.findings).map((finding) => (
        <FindingCard finding={finding} />
      ))}
      {summary.hasTree && (
        <>
          <h2>State</h2>
          <TreeGrid store={store} label="State" />
        </>
      )}
    </>
  );
}

/** What to do about the weight, and then the most pressing fault if that is another finding. */
function leadingFindings(findings: readonly Finding[]): Finding[] {
  const answer = findings.find(({ risk }) => risk);
  const pressing = !answer || findings[0].severity === 'error' ? findings[0] : undefined;
  return [answer, pressing].filter((finding) => finding !== undefined);
}
