import type { VNode } from 'preact';
import { formatBytes, formatShare } from '../analysis/format.ts';
import type { StateSummary } from '../analysis/summary.ts';

export function HeaviestList({ summary }: { summary: StateSummary }): VNode | null {
  const { heaviest, payloadBytes } = summary;
  if (heaviest.length === 0) return null;
  return (
    <section class="heaviest">
      <h2>Heaviest controls</h2>
      <ol>
        {heaviest.map(({ kind, name, snippet, bytes }) => (
          <li title={[kind, name, snippet].filter(Boolean).join(' ')}>
            <span class="cell main">
              <span class="type">{kind}</span> <bdi class="label">{name}</bdi>{' '}
              <bdi class="text">{snippet}</bdi>
            </span>
            <span class="cell number meter" style={{ '--share': bytes / payloadBytes }}>
              {formatBytes(bytes)}
            </span>
            <span class="cell share muted">{formatShare(bytes, payloadBytes)}</span>
          </li>
        ))}
      </ol>
    </section>
  );
}
