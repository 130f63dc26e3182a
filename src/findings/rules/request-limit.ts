import { encodedBytes } from '../../capture/body-size.ts';
import { formatBytes, formatShare } from '../../lib/format.ts';
import { REQUEST_LIMIT_BYTES } from '../../model/field.ts';
import type { Finding } from '../../model/finding.ts';
import type { NamedState } from '../../naming/named-state.ts';

const NEAR = 0.7;

export function* nearRequestLimit({
  found: { text, chars, eventValidation = '', field, overLimit },
}: NamedState): Generator<Finding> {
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
