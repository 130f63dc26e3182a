import { hierarchy, treemap } from 'd3-hierarchy';
import type { VNode } from 'preact';
import { useContext, useRef } from 'preact/hooks';
import { formatWire } from '../../../controls/wire-size.ts';
import { NONE } from '../../../worker/outline.ts';
import type { Tile } from '../../../worker/treemap.ts';
import { PageLinkContext } from '../../stores/page-link.ts';
import { useAnswer } from '../../stores/use-answer.ts';
import { useSize } from '../../widgets/use-size.ts';
import type { OutlineStore } from './outline-store.ts';

const LABEL_PX = 17;
const HUES = [215, 35, 145, 280, 0, 180];

/** A picture of the table, with the same selection. The table serves the keyboard and screen readers. */
export function Treemap({ store }: { store: OutlineStore }): VNode {
  const { client, id, summary } = store.remote.value;
  const page = useContext(PageLinkContext);
  const ref = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(ref);
  const status = store.status.value;
  const data = useAnswer(() => status && client.call('treemap', id), [store, status]);
  const ownBytes = (tile: Tile): number =>
    Math.max(
      0,
      tile.children.reduce((rest, { bytes }) => rest - bytes, tile.bytes),
    );
  const layout = treemap<Tile>()
    .size([width, height])
    .paddingInner(1)
    .paddingOuter(2)
    .round(true)
    .paddingTop((node) => (node.depth > 0 && node.y1 - node.y0 > LABEL_PX * 2 ? LABEL_PX : 2));
  const nodes = data
    ? layout(
        hierarchy(data.root)
          .sum(ownBytes)
          .sort((first, second) => second.value! - first.value!),
      ).descendants()
    : [];
  const tiles = nodes.filter(
    ({ depth, x0, x1, y0, y1 }) => (depth > 0 || nodes.length === 1) && x1 - x0 > 1 && y1 - y0 > 1,
  );
  const marked = tiles.findLast((node) => data!.selection.includes(node.data.item));
  return (
    <section class="treemap" aria-label="Treemap">
      <div class="toolbar">
        <button
          disabled={data?.selection.at(-1) === data?.root.item}
          onClick={() => store.zoomTreemap('in')}
        >
          Zoom in
        </button>
        <button
          disabled={!data || data.root.item === NONE}
          onClick={() => store.zoomTreemap('out')}
        >
          Zoom out
        </button>
        <bdi class="summary-line muted">
          {data && `${data.root.type} ${data.root.label} · ${formatWire(summary, data.root.bytes)}`}
        </bdi>
      </div>
      <div
        ref={ref}
        class="tiles"
        aria-hidden="true"
        onMouseLeave={() => page?.highlight(undefined)}
      >
        {tiles.map((node) => {
          const { item, type, label, text, bytes, locator } = node.data;
          const name = `${type} ${label} · ${formatWire(summary, bytes)}`;
          const style = {
            left: `${node.x0}px`,
            top: `${node.y0}px`,
            width: `${node.x1 - node.x0}px`,
            height: `${node.y1 - node.y0}px`,
            '--hue': HUES[node.depth % HUES.length],
          };
          const hasRoom =
            node.x1 - node.x0 > 40 && node.y1 - node.y0 > LABEL_PX * (node.children ? 2 : 1);
          return (
            <div
              key={item}
              class={node === marked ? 'tile selected' : 'tile'}
              style={style}
              title={`${name}\n${text}`}
              onClick={() =>
                store.run({ type: 'select', target: { outlineId: data!.outlineId, item } })
              }
              onDblClick={() => store.zoomTreemap('in')}
              onMouseEnter={() => page?.highlight(locator)}
            >
              {hasRoom && name}
            </div>
          );
        })}
      </div>
    </section>
  );
}
