import { gzipSync } from 'fflate';
import { base64Length } from '../../codec/base64.ts';
import { formatBytes } from '../../lib/format.ts';
import type { Finding } from '../../model/finding.ts';
import type { NamedState } from '../../naming/named-state.ts';
const WORTH_COMPRESSING_CHARS = 20_000;

export function* compressible({
  state: { tree, status, compression, chars, signatureBytes },
}: NamedState): Generator<Finding> {
  if (!tree || status !== 'decoded' || compression.length > 0 || chars < WORTH_COMPRESSING_CHARS)
    return;
  const packedChars = base64Length(
    gzipSync(tree.bytes.subarray(0, tree.payloadBytes)).length + signatureBytes,
  );
  if (packedChars > chars * 0.7) return;
  yield {
    id: 'compression',
    severity: 'info',
    savesChars: chars - packedChars,
    title: `gzip would shrink the field from ${formatBytes(chars)} to ${formatBytes(packedChars)}.`,
    fix: 'Turn off what is not needed first. For the rest, compress in a PageStatePersister and pass the bytes through its StateFormatter, so that they are still signed. HTTP compression does not help a postback.',
  };
}
