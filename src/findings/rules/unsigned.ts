import { STATE_FIELD } from '../../model/field.ts';
import type { Finding } from '../../model/finding.ts';
import type { NamedState } from '../../naming/named-state.ts';

/** A stored or compressed state is often unsigned by design, so only ASP.NET's own field counts. */
export function* unsigned({ found, state }: NamedState): Generator<Finding> {
  if (
    found.field?.toUpperCase() !== STATE_FIELD ||
    state.status !== 'decoded' ||
    state.signatureBytes > 0 ||
    state.compression.length > 0
  )
    return;
  yield {
    id: 'unsigned',
    severity: 'error',
    title:
      'The state has no signature, so anyone can change it, and a crafted one can run code on the server.',
    fix: 'Remove EnableViewStateMac="false" from the page and web.config, and update to .NET 4.5.2 or later, which always signs. A custom persister must serialize through its StateFormatter.',
  };
}
