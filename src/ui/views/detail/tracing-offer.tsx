import type { VNode } from 'preact';
import { CopyButton } from '../../widgets/copy-button.tsx';

const TRACE_ATTRIBUTE = 'Trace="true"';

/** The next step for a control that nothing has named. */
export function TracingOffer({ projectButton }: { projectButton?: VNode }): VNode {
  return (
    <section class="next-step" aria-label="To name it">
      <p>
        <strong>To name this control, turn on tracing.</strong> On a development machine, add{' '}
        <code>{TRACE_ATTRIBUTE}</code> to the page’s @ Page directive and reload.
      </p>
      <p class="buttons">
        <CopyButton
          label={`Copy ${TRACE_ATTRIBUTE}`}
          text={() => Promise.resolve(TRACE_ATTRIBUTE)}
        />
        {projectButton && <>or {projectButton}</>}
      </p>
    </section>
  );
}
