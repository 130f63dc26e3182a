import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { StateSummary } from '../../../inspection/summary.ts';
import { formatBytes, formatCount, formatShare } from '../../../lib/format.ts';
import { sourceText } from '../../../model/declaration.ts';
import { PageLinkContext } from '../../stores/page-link.ts';
import { ControlName } from './control-name.tsx';

export function HeaviestList({ summary }: { summary: StateSummary }): VNode | null {
  const page = useContext(PageLinkContext);
  const { heaviest, payloadBytes } = summary;
  if (heaviest.length === 0) return null;
  return (
    <section class="heaviest">
      <h2>Heaviest controls</h2>
      <ol>
        {heaviest.map(({ snippet, bytes, locator, count, ...label }) => (
          <li
            title={[label.kind, label.name, snippet].filter(Boolean).join(' ')}
            onMouseEnter={() => page?.highlight(locator)}
            onMouseLeave={() => page?.highlight(undefined)}
          >
            <span class="cell main">
              <ControlName {...label} />{' '}
              {count && <span class="type">× {formatCount(count)} </span>}
              {label.source && label.isNamed && (
                <bdi class="place">{sourceText(label.source)} </bdi>
              )}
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
