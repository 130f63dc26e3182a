import type { VNode } from 'preact';
import type { RemoteInspection } from '../../stores/inspection-store.ts';
import type { Workspace } from '../../stores/workspace.ts';
import { EmptyView } from '../../widgets/notice.tsx';
import { KeyForm } from '../key/key-form.tsx';
import { SizeBar } from '../summary/size-bar.tsx';
import { EventsView } from './events-view.tsx';
import { FindingCard } from './finding-card.tsx';

export function FindingsView({
  workspace,
  remote: { summary, isAnalysed },
  showControl,
}: {
  workspace: Workspace;
  remote: RemoteInspection;
  showControl(control: number): void;
}): VNode {
  return (
    <div class="scroll" tabIndex={0}>
      {summary.chars > 0 && <SizeBar summary={summary} />}
      {summary.findings.map((finding) => (
        <FindingCard finding={finding} showControl={showControl} />
      ))}
      {isAnalysed && summary.findings.length === 0 && (
        <EmptyView title="No findings">
          <p>
            {summary.hasTree
              ? 'Nothing in this state is heavy, fragile or exposed enough to change.'
              : 'Only the size of this state can be checked, as its content cannot be read.'}
          </p>
        </EmptyView>
      )}
      {summary.events && <EventsView events={summary.events} />}
      {summary.parts.signature > 0 && !summary.key?.holds && (
        <details>
          <summary>Check the signature with the application’s key</summary>
          <KeyForm workspace={workspace} />
        </details>
      )}
    </div>
  );
}
