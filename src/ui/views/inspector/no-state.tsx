import type { VNode } from 'preact';
import { Workspace } from '../../stores/workspace.ts';
import { FileButton } from '../../widgets/file-button.tsx';
import { EmptyView } from '../../widgets/notice.tsx';

/** Why there is nothing to show, and the one next step. */
export function NoState({ workspace }: { workspace: Workspace }): VNode {
  const { tab, files } = workspace;
  const open = (
    <FileButton
      label="Open a file…"
      isPrimary
      takesSeveral
      onFile={(...chosen) => void files.open(chosen)}
    />
  );
  const inputs = 'a value, a saved page, a request, an error, a HAR file or a report';
  if (!tab)
    return (
      <EmptyView title="Open or paste view state">
        <p>Open, paste or drop {inputs}. Nothing leaves this browser.</p>
        {open}
      </EmptyView>
    );
  if (workspace.capture.value?.isOutOfReach)
    return (
      <EmptyView title="ViewState Lens does not run here">
        <p>
          It cannot look into a saved page that is opened as file://, or into the browser’s own
          pages. Open or drop the file here instead.
        </p>
        {open}
      </EmptyView>
    );
  return (
    <EmptyView title="No view state on this page">
      <p>If this is a Web Forms page, reload it. You can also open, paste or drop {inputs}.</p>
      <button class="primary" onClick={() => void tab.reload()}>
        Reload page
      </button>
    </EmptyView>
  );
}
