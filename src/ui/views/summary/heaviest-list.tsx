import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { estimateMark, restChars, wireChars } from '../../../controls/wire-size.ts';
import type { StateSummary } from '../../../inspection/summary.ts';
import { formatBytes, formatCount, formatShare } from '../../../lib/format.ts';
import { sourceText } from '../../../model/declaration.ts';
import { PageLinkContext } from '../../stores/page-link.ts';
import { ControlName } from './control-name.tsx';

export function HeaviestList({ summary }: { summary: StateSummary }): VNode | null {
  const page = useContext(PageLinkContext);
  const { heaviest, chars } = summary;
  const rest = restChars(
    summary,
    heaviest.map(({ bytes }) => bytes),
  );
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
            <Size chars={wireChars(summary, bytes)} summary={summary} />
          </li>
        ))}
        <li class="muted" title="The smaller controls, control state, the header and the signature">
          <span class="cell main">The rest, of {formatBytes(chars)}</span>
          <Size chars={rest} summary={summary} />
        </li>
      </ol>
    </section>
  );
}

function Size({ chars, summary }: { chars: number; summary: StateSummary }): VNode {
  return (
    <>
      <span
        class="cell number meter"
        style={{ '--share': chars / summary.chars }}
        title={
          summary.compression.length > 0
            ? 'An estimate: its share of the compressed state'
            : undefined
        }
      >
        {estimateMark(summary) + formatBytes(chars)}
      </span>
      <span class="cell share muted">{formatShare(chars, summary.chars)}</span>
    </>
  );
}
