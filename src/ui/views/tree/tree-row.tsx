import type { CSSProperties, VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { formatBytes, formatShare, plural } from '../../../lib/format.ts';
import type { Row } from '../../../worker/view-model.ts';
import { PageLinkContext } from '../../stores/page-link.ts';
import { ControlName } from '../summary/control-name.tsx';
import type { OutlineStore } from './outline-store.ts';

const INDENT_PX = 12;

interface Props {
  store: OutlineStore;
  row: Row;
  index: number;
  isSelected: boolean;
  /** Levels that are not indented, as no row in sight is that shallow. */
  outdent: number;
  style: CSSProperties;
}

export function TreeRow({ store, row, index, isSelected, outdent, style }: Props): VNode {
  const { item, expanded, bytes, ownBytes } = row;
  const page = useContext(PageLinkContext);
  const { payloadBytes } = store.remote.summary;
  const toggle = (event: MouseEvent): void => {
    event.stopPropagation();
    store.run({ type: event.altKey ? 'toggle-deep' : 'toggle', item });
  };
  const label = row.label && <bdi class="label">{row.label}</bdi>;
  const type = row.type && <span class="type">{row.type}</span>;
  return (
    <div
      role="row"
      id={`${store.view}-${item}`}
      class="row"
      style={style}
      aria-rowindex={index + 2}
      aria-level={row.depth + 1}
      aria-posinset={row.position + 1}
      aria-setsize={row.siblings}
      aria-expanded={expanded}
      aria-selected={isSelected}
      onClick={() => store.run({ type: 'select', item })}
      onDblClick={toggle}
      onMouseEnter={() => store.view === 'controls' && page?.highlight(row.locator)}
    >
      <div
        role="gridcell"
        class="cell main"
        style={{ paddingLeft: `${Math.max(0, row.depth - outdent) * INDENT_PX}px` }}
      >
        <span class="twisty" onClick={toggle} onDblClick={(event) => event.stopPropagation()} />
        {store.view === 'controls' ? (
          <ControlName
            kind={row.type}
            name={row.label}
            isNamed={row.isNamed === true}
            isLikely={row.isLikely === true}
          />
        ) : (
          <>
            {label} {type}
          </>
        )}{' '}
        <bdi class={row.text.startsWith('"') ? 'text string' : 'text'}>{row.text}</bdi>
      </div>
      {ownBytes !== undefined && (
        <div role="gridcell" class="cell number own">
          {formatBytes(ownBytes)}
        </div>
      )}
      <div
        role="gridcell"
        class="cell number meter"
        style={{ '--share': bytes / payloadBytes }}
        title={`${plural(bytes, 'byte')}, ${formatShare(bytes, payloadBytes)} of the payload`}
      >
        {/* A stored table's cells have no bytes of their own. */}
        {bytes > 0 && formatBytes(bytes)}
      </div>
    </div>
  );
}
