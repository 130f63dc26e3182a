import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { FRESH_KEY_WARNING, freshKey } from '../../../project/fresh-key.ts';
import type { ProjectKey } from '../../../project/project-key.ts';
import { CopyButton } from '../../widgets/copy-button.tsx';

/** For a project whose server makes up its own key. */
export function FreshKeyOffer({
  missing: { problem, algorithms, file },
}: {
  missing: ProjectKey;
}): VNode {
  const element = useMemo(() => freshKey(algorithms), [JSON.stringify(algorithms)]);
  return (
    <section class="fresh-key" aria-label="A new key">
      <p>
        {problem} To read the state, put this new key into &lt;system.web&gt; of <code>{file}</code>{' '}
        and load the page again.
      </p>
      <pre class="value">{element}</pre>
      <p>
        <CopyButton label="Copy key" isPrimary text={() => Promise.resolve(element)} />{' '}
        <strong class="bad">{FRESH_KEY_WARNING}</strong>
      </p>
    </section>
  );
}
