import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { followDrag } from './kept-sizes.ts';

export interface Column<Item> {
  title: string;
  hint?: string;
  /** Its part of the width, until it is dragged. */
  weight: number;
  /** It is set flush right, and sorts the largest first. */
  isNumber?: boolean;
  sortKey(item: Item): string | number | undefined;
  cell(item: Item): ComponentChildren;
}

export interface ColumnOrder {
  column: number;
  isDescending: boolean;
}

const MIN_PX = 28;
const KEY_STEP_PX = 10;

interface Props<Item> {
  columns: readonly Column<Item>[];
  weights: readonly number[];
  order?: ColumnOrder;
  onOrder(order: ColumnOrder | undefined): void;
  onWeights(weights: number[] | undefined): void;
}

/** A click sorts, a second turns the order and a third ends it. The arrows move along, and with Shift they resize. */
export function ColumnHeaders<Item>({
  columns,
  weights,
  order,
  onOrder,
  onWeights,
}: Props<Item>): VNode {
  const ref = useRef<HTMLDivElement>(null);
  /** Moves the border after a column, at its right neighbour's cost. */
  const resize = (at: number, pixels: number): void => {
    const perPixel = weights.reduce((sum, weight) => sum + weight, 0) / ref.current!.clientWidth;
    const [both, least] = [weights[at] + weights[at + 1], MIN_PX * perPixel];
    const own = Math.max(least, Math.min(both - least, weights[at] + pixels * perPixel));
    if (both > least * 2) onWeights(weights.with(at, own).with(at + 1, both - own));
  };
  const onKeyDown = (event: KeyboardEvent, at: number): void => {
    const way = ['ArrowLeft', '', 'ArrowRight'].indexOf(event.key) - 1;
    if (Math.abs(way) !== 1) return;
    if (event.shiftKey) resize(at, way * KEY_STEP_PX);
    else ref.current!.querySelectorAll('button')[at + way]?.focus();
  };
  return (
    <div ref={ref} role="row" class="row header" aria-rowindex={1}>
      {columns.map(({ title, hint, isNumber = false }, at) => {
        const own = order?.column === at ? order : undefined;
        const next =
          own && own.isDescending !== isNumber
            ? undefined
            : { column: at, isDescending: own ? !isNumber : isNumber };
        return (
          <div
            role="columnheader"
            class={isNumber ? 'cell number' : 'cell'}
            style={{ flexGrow: weights[at] }}
            aria-sort={own && (own.isDescending ? 'descending' : 'ascending')}
          >
            <button
              title={hint}
              tabIndex={at === 0 ? 0 : -1}
              onClick={() => onOrder(next)}
              onKeyDown={(event) => onKeyDown(event, at)}
            >
              {title}
            </button>
            {at + 1 < columns.length && (
              <span
                class="grip"
                onPointerDown={(event) => followDrag(event, (x) => resize(at, x))}
                onDblClick={() => onWeights(undefined)}
              />
            )}
          </div>
        );
      })}
    </div>
  );
}
