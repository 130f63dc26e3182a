import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Finding } from '../../../model/finding.ts';
import { RISK_NAMES } from '../../../model/usage.ts';
import { EditView, EvidenceLines } from '../project/edit-view.tsx';

const SEVERITY_NAMES = { error: 'Fix', warning: 'Warning', info: 'Tip' } as const;

interface Props {
  finding: Finding;
  showControl?(control: number): void;
}

/** A risk stands before the change that it qualifies, and as loud. */
export function FindingCard({ finding, showControl }: Props): VNode {
  const { severity, title, fix, control, risk, edit, codeStep, lines, answer } = finding;
  // For the benchmark and the Performance panel.
  useLayoutEffect(() => void (risk && performance.mark('named-answer')), []);
  const riskLine = (text: string): VNode => (
    <p>
      {risk && <strong class="risk">{RISK_NAMES[risk]}.</strong>} {text}
    </p>
  );
  return (
    <div class={`finding ${risk ?? severity}`}>
      {answer ? (
        <>
          <p class="subject">
            <strong>
              {answer.kind} <bdi>{answer.name}</bdi>
            </strong>
            {answer.facts.map((fact) => (
              <>
                {' '}
                · <bdi>{fact}</bdi>
              </>
            ))}
          </p>
          {riskLine(answer.reason)}
          <p>
            <strong>{answer.change}</strong> {answer.gain}
          </p>
        </>
      ) : (
        <>
          <p>
            {!risk && <span class="severity">{SEVERITY_NAMES[severity]}</span>}{' '}
            <strong>{title}</strong>
          </p>
          {riskLine(fix)}
        </>
      )}
      {edit && <EditView edit={edit} codeStep={codeStep} />}
      {answer?.more && <p class="muted">{answer.more}</p>}
      {lines && <EvidenceLines lines={lines} />}
      {showControl && control !== undefined && (
        <p>
          <button class="link" onClick={() => showControl(control)}>
            Show control
          </button>
        </p>
      )}
    </div>
  );
}
