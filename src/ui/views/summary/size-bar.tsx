import type { VNode } from 'preact';
import { estimateMark, restChars, wireChars } from '../../../controls/wire-size.ts';
import type { StateSummary } from '../../../inspection/summary.ts';
import { formatBytes } from '../../../lib/format.ts';

/** Where a field's characters go. */
export function SizeBar({ summary }: { summary: StateSummary }): VNode | null {
  const { parts, isPage, hasTree, compression } = summary;
  if (!hasTree) return null;
  // Under compression the payload's shares make the whole field already.
  const outside = compression.length > 0 ? 0 : 1;
  const listed = [
    ['viewState', isPage ? 'View state' : 'Values', isPage ? parts.viewState : parts.other],
    ['controlState', 'Control state', parts.controlState],
    ['padding', 'Padding', parts.padding * outside],
    ['signature', 'Signature', parts.signature * outside],
  ] as const;
  const shown = [
    ...listed.map(([part, name, bytes]) => ({ part, name, chars: wireChars(summary, bytes) })),
    {
      part: 'rest',
      name: 'The rest',
      chars: restChars(
        summary,
        listed.map(([, , bytes]) => bytes),
      ),
    },
  ].filter(({ chars }) => chars > 0);
  return (
    <section class="size-bar" aria-label="Where the bytes go">
      <div class="bar">
        {shown.map(({ part, chars }) => (
          <span class={`part-${part}`} style={{ flexGrow: chars }} />
        ))}
      </div>
      <ul>
        {shown.map(({ part, name, chars }) => (
          <li>
            <span class={`swatch part-${part}`} />
            {name} <span class="muted">{estimateMark(summary) + formatBytes(chars)}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
