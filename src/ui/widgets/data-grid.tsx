import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { ColumnHeaders, type Column, type ColumnOrder } from './column-headers.tsx';
import { menuOpener, type MenuItem } from './context-menu.tsx';
import { useKeptSizes } from './kept-sizes.ts';
import { stepForKey } from './keyboard.ts';
import { useWindow } from './use-window.ts';

interface Props<Item> {
  label: string;
  columns: readonly Column<Item>[];
  items: readonly Item[];
  selected?: Item;
  onSelect(item: Item): void;
  /** Enter, or a double click. */
  onOpen?(item: Item): void;
  menuFor?(item: Item): MenuItem[];
  classOf?(item: Item): string;
  /** While it is scrolled to its end, new items stay in sight. */
  followsEnd?: boolean;
}

/** A windowed table with one selected row, whose columns sort and resize. */
export function DataGrid<Item>({
  label,
  columns,
  items,
  selected,
  onSelect,
  onOpen,
  menuFor,
  classOf,
  followsEnd,
}: Props<Item>): VNode {
  const name = label.toLowerCase().replaceAll(' ', '-');
  const [order, setOrder] = useState<ColumnOrder>();
  const [kept, keepWeights] = useKeptSizes(`${label} columns`);
  const weights = kept?.length === columns.length ? kept : columns.map(({ weight }) => weight);
  const rows = useMemo(
    () => (order ? sorted(items, columns[order.column], order.isDescending) : items),
    [items, order],
  );
  const window = useWindow(rows.length, 1);
  const { start, count } = window;
  const at = selected === undefined ? -1 : rows.indexOf(selected);

  useLayoutEffect(() => void (at >= 0 && window.reveal(at)), [order, window.pageRows]);
  const lastCount = useRef(0);
  useLayoutEffect(() => {
    if (followsEnd && !order && window.shows(lastCount.current - 1)) window.reveal(rows.length - 1);
    lastCount.current = rows.length;
  }, [rows.length]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || rows.length === 0) return;
    if (event.key === 'Enter' && at >= 0) return onOpen?.(rows[at]);
    const step = stepForKey(event.key, window.pageRows);
    if (step === undefined) return;
    event.preventDefault();
    const next = Math.max(0, Math.min(rows.length - 1, at + step));
    onSelect(rows[next]);
    window.reveal(next);
  };
  const showMenu = (event: MouseEvent, item: Item | undefined): void => {
    if (menuFor && item !== undefined) menuOpener(event)(menuFor(item));
  };
  return (
    <div
      ref={window.ref}
      role="grid"
      class="grid columns"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={rows.length + 1}
      aria-activedescendant={at >= start && at < start + count ? `${name}-${at}` : undefined}
      onKeyDown={onKeyDown}
      onContextMenu={(event) => showMenu(event, rows[at])}
    >
      <ColumnHeaders
        columns={columns}
        weights={weights}
        order={order}
        onOrder={setOrder}
        onWeights={keepWeights}
      />
      <div role="presentation" class="rows" style={window.bodyStyle}>
        {rows.slice(start, start + count).map((item, offset) => (
          <div
            role="row"
            key={start + offset}
            id={`${name}-${start + offset}`}
            class={`row ${classOf?.(item) ?? ''}`}
            style={window.rowStyle(start + offset)}
            aria-rowindex={start + offset + 2}
            aria-selected={start + offset === at}
            onClick={() => onSelect(item)}
            onDblClick={() => onOpen?.(item)}
            onContextMenu={(event) => showMenu(event, item)}
          >
            {columns.map((column, index) => (
              <div
                role="gridcell"
                class={column.isNumber ? 'cell number' : 'cell'}
                style={{ flexGrow: weights[index] }}
              >
                {column.cell(item)}{' '}
              </div>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}

/** Items without a value come last either way. */
function sorted<Item>(items: readonly Item[], column: Column<Item>, isDescending: boolean): Item[] {
  return items.toSorted((first, second) => {
    const [one, other] = [column.sortKey(first), column.sortKey(second)];
    if (one === undefined || other === undefined)
      return Number(one === undefined) - Number(other === undefined);
    const order =
      typeof one === 'number'
        ? one - Number(other)
        : one.localeCompare(String(other), undefined, { numeric: true });
    return isDescending ? -order : order;
  });
}
