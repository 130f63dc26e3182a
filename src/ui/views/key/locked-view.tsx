import type { VNode } from 'preact';
import type { StateSummary } from '../../../inspection/summary.ts';
import { leadingFinding } from '../../../model/finding.ts';
import { Workspace } from '../../stores/workspace.ts';
import { FindingCard } from '../findings/finding-card.tsx';
import { FreshKeyOffer } from '../project/fresh-key-offer.tsx';
import { KeyForm } from './key-form.tsx';

/** An encrypted state: its one next step is the project, which has the key. */
export function LockedView({
  workspace,
  summary,
  projectButton,
}: {
  workspace: Workspace;
  summary: StateSummary;
  projectButton: VNode;
}): VNode {
  const suspects = leadingFinding(summary.findings);
  const missing = workspace.missingKey.value;
  return (
    <>
      {!workspace.project.value && (
        <section class="next-step" aria-label="To read it">
          <p>
            <strong>To read it, open the project.</strong> Its web.config has the key, which stays
            in this browser’s memory.
          </p>
          <p class="buttons">{projectButton}</p>
        </section>
      )}
      {missing && <FreshKeyOffer missing={missing} />}
      {suspects && <FindingCard finding={suspects} />}
      <KeyForm workspace={workspace} />
    </>
  );
}
