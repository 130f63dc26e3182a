import type { VNode } from 'preact';
import type { SizeParts } from '../../../controls/decoded-state.ts';
import type { StateSummary } from '../../../inspection/summary.ts';
import { formatBytes } from '../../../lib/format.ts';

const PART_NAMES: Record<keyof SizeParts, string> = {
  viewState: 'View state',
  controlState: 'Control state',
  other: 'Header',
  padding: 'Padding',
  signature: 'Signature',
  wrapping: 'Not read',
  base64: 'Base64',
};

const WRAPPING_NAMES: Partial<Record<StateSummary['status'], string>> = {
  encrypted: 'Ciphertext',
  decoded: 'Wrapping',
  'server-side': 'Key',
};

function partName(part: keyof SizeParts, { isPage, parts, status }: StateSummary): string {
  if (part === 'other' && !isPage) return 'Values';
  if (part !== 'wrapping') return PART_NAMES[part];
  if (parts.wrapping < 0) return 'Saved by compression';
  return WRAPPING_NAMES[status] ?? PART_NAMES.wrapping;
}

/** Where a field's characters go. */
export function SizeBar({ summary }: { summary: StateSummary }): VNode {
  const parts = (Object.entries(summary.parts) as [keyof SizeParts, number][]).filter(
    ([, bytes]) => bytes !== 0,
  );
  return (
    <section class="size-bar" aria-label="Where the bytes go">
      <div class="bar">
        {parts.map(
          ([part, bytes]) =>
            bytes > 0 && <span class={`part-${part}`} style={{ flexGrow: bytes }} />,
        )}
      </div>
      <ul>
        {parts.map(([part, bytes]) => (
          <li>
            <span class={bytes > 0 ? `swatch part-${part}` : 'swatch'} />
            {partName(part, summary)} <span class="muted">{formatBytes(Math.abs(bytes))}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
