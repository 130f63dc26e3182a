import type { CSSProperties, VNode } from 'preact';
import { useContext } from 'preact/hooks';
import {
  estimateMark,
  formatWire,
  formatWireShare,
  wireChars,
} from '../../../controls/wire-size.ts';
import type { ItemRef } from '../../../worker/outline.ts';
import type { Row } from '../../../worker/view-model.ts';
import { PageLinkContext } from '../../stores/page-link.ts';
import { Growth } from '../../widgets/growth.tsx';
import { ControlName } from '../summary/control-name.tsx';
import type { OutlineStore } from './outline-store.ts';

const INDENT_PX = 12;

interface Props {
  store: OutlineStore;
  row: Row;
  index: number;
  /** Levels that are not indented, as no row in sight is that shallow. */
  outdent: number;
  style: CSSProperties;
  onMenu(event: MouseEvent, target: ItemRef): void;
}

export function TreeRow({ store, row, index, outdent, style, onMenu }: Props): VNode {
  const { outlineId, item, isSelected, expanded, bytes, ownBytes } = row;
  const target = { outlineId, item };
  const page = useContext(PageLinkContext);
  const { summary } = store.remote.value;
  const toggle = (event: MouseEvent): void => {
    event.stopPropagation();
    store.run({ type: event.altKey ? 'toggle-deep' : 'toggle', target });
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
      onClick={() => store.run({ type: 'select', target })}
      onDblClick={toggle}
      onContextMenu={(event) => onMenu(event, target)}
      onMouseEnter={() => store.view !== 'state' && page?.highlight(row.locator)}
    >
      <div
        role="gridcell"
        class="cell main"
        style={{ paddingLeft: `${Math.max(0, row.depth - outdent) * INDENT_PX}px` }}
      >
        <span class="twisty" onClick={toggle} onDblClick={(event) => event.stopPropagation()} />
        {row.change && row.change !== 'changed' && (
          <span class={`change ${row.change}`}>{row.change} </span>
        )}
        {store.view !== 'state' && row.label ? (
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
          {formatWire(summary, ownBytes)}
        </div>
      )}
      {store.view === 'changes' ? (
        <div role="gridcell" class="cell number">
          <Growth bytes={wireChars(summary, bytes)} mark={estimateMark(summary)} />
        </div>
      ) : (
        <div
          role="gridcell"
          class="cell number meter"
          style={{ '--share': wireChars(summary, bytes) / summary.chars }}
          title={`${formatWireShare(summary, bytes)} of the state`}
        >
          {/* A stored table's cells have no bytes of their own. */}
          {bytes > 0 && formatWire(summary, bytes)}
        </div>
      )}
    </div>
  );
}
