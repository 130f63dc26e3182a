import type { VNode } from 'preact';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import { formatWire } from '../../../controls/wire-size.ts';
import { leadingFinding, type Finding } from '../../../model/finding.ts';
import type { Detail } from '../../../worker/view-model.ts';
import type { RemoteInspection } from '../../stores/inspection-store.ts';
import { PageLinkContext } from '../../stores/page-link.ts';
import { useAnswer } from '../../stores/use-answer.ts';
import { CopyButton } from '../../widgets/copy-button.tsx';
import { useSize } from '../../widgets/use-size.ts';
import { FindingCard } from '../findings/finding-card.tsx';
import { SourceLines } from '../project/source-lines.tsx';
import { SourcePlace } from '../project/source-place.tsx';
import type { OutlineStore } from '../tree/outline-store.ts';
import { HexView } from './hex-view.tsx';
import { TableView } from './table-view.tsx';
import { TracingOffer } from './tracing-offer.tsx';

const WIDE_HEX_PX = 540;

interface Props {
  store: OutlineStore;
  showProperty?(name: string, position: number): void;
  projectButton?: VNode;
}

export function DetailPane({ store, showProperty, projectButton }: Props): VNode {
  const page = useContext(PageLinkContext);
  const ref = useRef<HTMLElement>(null);
  const { width } = useSize(ref);
  const { selectedItem, version } = store.status.value ?? {};
  const { detail, remote } =
    useAnswer(() => {
      const asked = store.remote.peek();
      return selectedItem === undefined
        ? undefined
        : store.call('detail').then((answer) => ({ detail: answer, remote: asked }));
    }, [store, selectedItem, version]) ?? {};
  useLayoutEffect(() => void (ref.current!.scrollTop = 0), [detail?.identity]);
  const [answer, ...others] = remote && detail?.control ? findingsOn(remote, detail.control) : [];

  // A prepared answer is there before the worker has opened the state.
  const { isAnalysed, summary } = store.remote.value;
  const awaited =
    !detail && !isAnalysed && store.view === 'controls' && leadingFinding(summary.findings);

  const markup = detail?.source && (
    <>
      <h3>Markup</h3>
      <SourcePlace source={detail.source} />
      <SourceLines file={detail.source.file} marked={[detail.source.line]} before={2} after={5} />
    </>
  );

  return (
    <section ref={ref} class="detail" aria-label="Details" tabIndex={0}>
      {awaited && <FindingCard finding={awaited} />}
      {detail && remote && (
        <div key={detail.identity}>
          {answer && <FindingCard finding={answer} />}
          {detail.control?.isLeading &&
            remote.hasAnswer &&
            !leadingFinding(remote.summary.findings) &&
            remote.summary.status === 'decoded' && (
              <p class="finding safe">
                No control here is heavy enough to change. This is the heaviest.
              </p>
            )}
          {answer?.answer && !detail.control?.isNameless && projectButton && (
            <p class="buttons muted project-hint">
              For its file, its line and the edit: {projectButton}
            </p>
          )}
          {detail.control?.isNameless && remote.hasAnswer && (
            <TracingOffer projectButton={projectButton} />
          )}
          <header>
            <h2>
              <bdi>{detail.title}</bdi>
            </h2>
            {page?.reveal && detail.locator && (
              <button onClick={() => page.reveal!(detail.locator!)}>Reveal in Elements</button>
            )}
            <CopyButton label="Copy" text={() => store.call('copyText')} />
          </header>
          <dl class="facts">
            {detail.facts.map(([label, text]) => (
              <>
                <dt>{label}</dt>
                <dd>
                  <bdi>{text}</bdi>
                </dd>
              </>
            ))}
          </dl>
          {(['before', 'after'] as const).map(
            (side) =>
              detail[side] !== undefined && (
                <>
                  <h3>{side === 'before' ? 'Before' : 'After'}</h3>
                  <pre class="value" dir="auto">
                    {detail[side]}
                  </pre>
                </>
              ),
          )}
          {others.map((finding) => finding && <FindingCard finding={finding} />)}
          {store.view !== 'changes' && markup}
          {detail.value && (
            <pre class="value" dir="auto">
              {detail.value}
            </pre>
          )}
          {detail.table && <TableView remote={remote} table={detail.table} label={detail.title} />}
          <Properties remote={remote} detail={detail} showProperty={showProperty} />
          {detail.omitted && <p class="muted">… and {detail.omitted}. Copy gives everything.</p>}
          {store.view === 'changes' && markup}
          {detail.place && detail.place.bytes > 0 && store.view === 'state' && (
            <>
              <h3>Bytes</h3>
              <HexView remote={remote} {...detail.place} perRow={width >= WIDE_HEX_PX ? 16 : 8} />
            </>
          )}
        </div>
      )}
    </section>
  );
}

/** The leading finding first. One that is about no control stands with the control that the view opens on. */
function findingsOn(
  { summary: { findings } }: RemoteInspection,
  { index, isLeading }: Required<Detail>['control'],
): (Finding | undefined)[] {
  const own = findings.filter(({ control }) => control === index);
  const first = isLeading ? leadingFinding(findings) : own.find(({ risk }) => risk);
  return [first, ...own.filter((each) => each !== first)];
}

function Properties({
  remote,
  detail,
  showProperty,
}: {
  remote: RemoteInspection;
  detail: Detail;
  showProperty: Props['showProperty'];
}): VNode | null {
  if (!detail.properties?.length) return null;
  return (
    <>
      <h3>Saved values</h3>
      <ul class="properties">
        {detail.properties.map(({ name, label, meaning, text, isText, bytes, table }, at) => (
          <li>
            <span class="size muted">{formatWire(remote.summary, bytes)}</span>
            <button
              class="link"
              title={`Show ${name} in the State view`}
              onClick={() => showProperty?.(name, at)}
            >
              <bdi>{label ?? name}</bdi>
            </button>
            {' = '}
            <bdi class={isText ? 'string' : undefined}>{meaning ?? text}</bdi>
            {table && <TableView remote={remote} table={table} label={label ?? name} />}
          </li>
        ))}
      </ul>
    </>
  );
}
