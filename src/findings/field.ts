// Findings about the field as a whole. They need no readable content but for the signature's.
import { encodedBytes } from '../capture/body-size.ts';
import type { Inspection } from '../inspection/inspection.ts';
import { formatBytes, formatShare, plural } from '../lib/format.ts';
import { STATE_FIELD } from '../sources/form-states.ts';
import type { Finding } from './finding.ts';

export const REQUEST_LIMIT_BYTES = 4096 * 1024;
const NEAR = 0.7;
const GROWING_POSTBACKS = 3;
const GROWN_CHARS = 200;

export function* nearRequestLimit({
  found: { text, chars, eventValidation = '', field, overLimit },
}: Inspection): Generator<Finding> {
  if (chars < REQUEST_LIMIT_BYTES * NEAR * 0.3 || (overLimit && !field)) return;
  const bytes = Math.max(chars, encodedBytes(text)) + encodedBytes(eventValidation);
  if (bytes < REQUEST_LIMIT_BYTES * NEAR) return;
  yield {
    id: 'request-limit',
    severity: bytes > REQUEST_LIMIT_BYTES ? 'error' : 'warning',
    title: `The state alone makes a postback of ${formatBytes(bytes)}, ${formatShare(bytes, REQUEST_LIMIT_BYTES)} of ASP.NET’s default limit of 4 MB.`,
    fix: 'Past the limit, postbacks fail with "Maximum request length exceeded". Shrink the state; raising <httpRuntime maxRequestLength> only puts that off.',
  };
}

export function* growing({ found: { history = [] } }: Inspection): Generator<Finding> {
  const start = Math.max(
    0,
    history.findLastIndex((chars, at) => at > 0 && chars <= history[at - 1]),
  );
  const [first, last, postbacks] = [history[start], history.at(-1)!, history.length - 1 - start];
  if (postbacks < GROWING_POSTBACKS || last - first < GROWN_CHARS) return;
  yield {
    id: 'growing-state',
    severity: 'warning',
    title: `The state grew with each of the last ${plural(postbacks, 'postback')}, from ${formatBytes(first)} to ${formatBytes(last)}.`,
    fix: 'The Changes view shows what is added. Look for items or text appended in Page_Load outside if (!IsPostBack), and for AppendDataBoundItems.',
  };
}

/** A stored or compressed state is often unsigned by design, so only ASP.NET's own field counts. */
export function* unsigned({ found, state }: Inspection): Generator<Finding> {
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
