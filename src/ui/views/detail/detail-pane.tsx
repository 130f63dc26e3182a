import type { VNode } from 'preact';
import { useContext, useRef } from 'preact/hooks';
import { formatBytes } from '../../../lib/format.ts';
import type { Detail } from '../../../worker/view-model.ts';
import type { RemoteInspection } from '../../stores/inspection-store.ts';
import { PageLinkContext } from '../../stores/page-link.ts';
import { useAnswer } from '../../stores/use-answer.ts';
import { CopyButton } from '../../widgets/copy-button.tsx';
import { useSize } from '../../widgets/use-size.ts';
import { SourceLines } from '../project/source-lines.tsx';
import { SourcePlace } from '../project/source-place.tsx';
import type { OutlineStore } from '../tree/outline-store.ts';
import { HexView } from './hex-view.tsx';
import { TableView } from './table-view.tsx';

const WIDE_HEX_PX = 540;

interface Props {
  store: OutlineStore;
  showNode(node: number): void;
}

export function DetailPane({ store, showNode }: Props): VNode {
  const { remote, view } = store;
  const page = useContext(PageLinkContext);
  const ref = useRef<HTMLElement>(null);
  const { width } = useSize(ref);
  const item = store.status.value?.selectedItem ?? -1;
  const detail = useAnswer(
    () => (item < 0 ? undefined : remote.client.call('detail', remote.id, view, item)),
    [store, item],
  );
  return (
    <section ref={ref} class="detail" aria-label="Details" tabIndex={0}>
      {detail && (
        <div key={detail.node}>
          <header>
            <h2>
              <bdi>{detail.title}</bdi>
            </h2>
            {page?.reveal && detail.locator && (
              <button onClick={() => page.reveal!(detail.locator!)}>Reveal in Elements</button>
            )}
            <CopyButton
              label="Copy"
              text={() => remote.client.call('copyText', remote.id, detail.node)}
            />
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
          {detail.source && (
            <>
              <h3>Markup</h3>
              <SourcePlace source={detail.source} />
              <SourceLines
                file={detail.source.file}
                marked={[detail.source.line]}
                before={2}
                after={5}
              />
            </>
          )}
          {detail.value && (
            <pre class="value" dir="auto">
              {detail.value}
            </pre>
          )}
          {detail.table && <TableView remote={remote} table={detail.table} label={detail.title} />}
          <Properties remote={remote} detail={detail} showNode={showNode} />
          {detail.omitted && <p class="muted">… and {detail.omitted}. Copy gives everything.</p>}
          {detail.bytes > 0 && (
            <>
              <h3>Bytes</h3>
              <HexView
                remote={remote}
                offset={detail.offset}
                bytes={detail.bytes}
                perRow={width >= WIDE_HEX_PX ? 16 : 8}
              />
            </>
          )}
        </div>
      )}
    </section>
  );
}

function Properties({
  remote,
  detail,
  showNode,
}: {
  remote: RemoteInspection;
  detail: Detail;
  showNode: Props['showNode'];
}): VNode | null {
  if (!detail.properties?.length) return null;
  return (
    <>
      <h3>Saved values</h3>
      <ul class="properties">
        {detail.properties.map(({ name, label, meaning, text, isText, bytes, node, table }) => (
          <li>
            <span class="size muted">{formatBytes(bytes)}</span>
            <button
              class="link"
              title={`Show ${name} in the State view`}
              onClick={() => showNode(node)}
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
