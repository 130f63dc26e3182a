import type { VNode } from 'preact';
import type { Finding } from '../../../model/finding.ts';
import { RISK_NAMES } from '../../../model/usage.ts';
import type { RemoteInspection } from '../../stores/inspection-store.ts';
import type { Workspace } from '../../stores/workspace.ts';
import { EmptyView } from '../../widgets/notice.tsx';
import { KeyForm } from '../key/key-form.tsx';
import { EditView, EvidenceLines } from '../project/edit-view.tsx';
import { SizeBar } from '../summary/size-bar.tsx';
import { EventsView } from './events-view.tsx';

const SEVERITY_NAMES = { error: 'Fix', warning: 'Warning', info: 'Tip' } as const;

export function FindingCard({
  finding,
  showControl,
}: {
  finding: Finding;
  showControl?(control: number): void;
}): VNode {
  const { severity, title, fix, control, risk, edit, codeStep, lines } = finding;
  return (
    <div class={`finding ${severity}`}>
      <p>
        <span class="severity">{SEVERITY_NAMES[severity]}</span> <strong>{title}</strong>
      </p>
      <p>
        {risk && <strong class={`risk ${risk}`}>{RISK_NAMES[risk]}. </strong>}
        {fix}{' '}
        {showControl && control !== undefined && (
          <button class="link" onClick={() => showControl(control)}>
            Show control
          </button>
        )}
      </p>
      {edit && <EditView edit={edit} codeStep={codeStep} />}
      {lines && <EvidenceLines lines={lines} />}
    </div>
  );
}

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
