import { decodeField } from '../../codec/field.ts';
import type { DecodedState } from '../../controls/decoded-state.ts';
import { clip } from '../../lib/format.ts';
import { STATE_FIELD } from '../../model/field.ts';
import type { Finding } from '../../model/finding.ts';
import type { NamedState } from '../../naming/named-state.ts';

const DANGER = 'so anyone can change it, and a crafted one can run code on the server';

/** A bare value may come from a store on the server, where it needs no signature. */
export function* unsigned({ found, state }: NamedState): Generator<Finding> {
  if (!found.field || state.status !== 'decoded' || state.signatureBytes > 0 || found.key?.clear)
    return;
  const isCompressed = state.compression.length > 0;
  if (found.field.toUpperCase() === STATE_FIELD && !isCompressed)
    yield {
      id: 'unsigned',
      severity: 'error',
      title: `The state has no signature, ${DANGER}.`,
      fix: 'Remove EnableViewStateMac="false" from the page and web.config, and update to .NET 4.5.2 or later, which always signs. A custom persister must serialize through its StateFormatter.',
    };
  else if (found.role === 'page' && state.layout && !hasBytesAfterStream(found.text, state))
    yield {
      id: 'unsigned',
      severity: 'error',
      title: `The ${isCompressed ? 'compressed ' : ''}state in ${clip(found.field, 80)} has no signature, ${DANGER}, unless the application checks it some other way.`,
      fix: 'A LosFormatter or ObjectStateFormatter that code creates does not sign. Pass the bytes through the persister’s StateFormatter, or through MachineKey.Protect.',
    };
}

/** Twelve to fifteen bytes: less than the shortest signature, and more than the checksum that ends a stream. */
const CUT_CHARS = 16;

/** A persister may sign after it compresses. Then the state is still whole without its last bytes. */
function hasBytesAfterStream(text: string, state: DecodedState): boolean {
  // A zip ends in its directory, which the payload does not need either.
  if (state.compression.length === 0 || state.compression[0] === 'zip') return false;
  let end = text.length;
  while (end > 0 && 'A='.includes(text[end - 1])) end--;
  const cut = decodeField(text.slice(0, end - (end % 4) - CUT_CHARS));
  return (
    cut.status === 'decoded' &&
    cut.tree!.payloadBytes + cut.paddingBytes === state.payloadBytes + state.paddingBytes
  );
}
