import type { ComponentChild, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { followDrag, useKeptSizes } from './kept-sizes.ts';
import { useSize } from './use-size.ts';

const KEY_STEP_PX = 20;
/** Must equal the least size of a pane in split.css. */
const MIN_PX = 48;

interface Props {
  /** That of the first pane. */
  label: string;
  isStacked: boolean;
  /** The first pane's size in CSS, until it is dragged. */
  initial: string;
  /** Without the first pane, the second has all the room and keeps what is in it. */
  children: [ComponentChild, ComponentChild];
}

/** Two panes with a border that can be dragged, or moved by the arrow keys. A double click resets it. */
export function Split({ label, isStacked, initial, children: [first, second] }: Props): VNode {
  const ref = useRef<HTMLDivElement>(null);
  const whole = useSize(ref)[isStacked ? 'height' : 'width'];
  const [[size] = [], keep] = useKeptSizes(`${label} ${isStacked ? 'height' : 'width'}`);
  const measure = (): number =>
    ref.current?.firstElementChild!.getBoundingClientRect()[isStacked ? 'height' : 'width'] ?? 0;
  const resize = (pixels: number): void =>
    keep([Math.round(Math.max(MIN_PX, Math.min(whole - MIN_PX, pixels)))]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const way = [
      isStacked ? 'ArrowUp' : 'ArrowLeft',
      '',
      isStacked ? 'ArrowDown' : 'ArrowRight',
    ].indexOf(event.key);
    if (way < 0) return;
    event.preventDefault();
    resize(measure() + (way - 1) * KEY_STEP_PX);
  };
  const onPointerDown = (event: PointerEvent): void => {
    const start = measure();
    followDrag(event, (x, y) => resize(start + (isStacked ? y : x)));
  };
  return (
    <div ref={ref} class={isStacked ? 'split stacked' : 'split'}>
      {first && (
        <div class="pane first" style={{ flexBasis: size ? `${size}px` : initial }}>
          {first}
        </div>
      )}
      {first && (
        <div
          role="separator"
          tabIndex={0}
          aria-label={`Size of ${label}`}
          aria-orientation={isStacked ? 'horizontal' : 'vertical'}
          aria-valuenow={Math.min(100, Math.round(((size ?? measure()) / (whole || 1)) * 100))}
          onKeyDown={onKeyDown}
          onPointerDown={onPointerDown}
          onDblClick={() => keep(undefined)}
        />
      )}
      <div class="pane">{second}</div>
    </div>
  );
}
