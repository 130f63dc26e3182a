import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { stepForKey } from './keyboard.ts';
import type { RowWindow } from './use-window.ts';

interface Props {
  label: string;
  window: RowWindow;
  count: number;
  selected: number;
  onSelect(index: number): void;
  /** The rows in sight, and the index of the first. */
  rows: ComponentChildren[];
  start: number;
}

/** A windowed list with one selected row. */
export function ListBox({ label, window, count, selected, onSelect, rows, start }: Props): VNode {
  const name = label.toLowerCase();
  useLayoutEffect(
    () => void (selected >= 0 && window.reveal(selected)),
    [selected, window.pageRows],
  );
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = stepForKey(event.key, window.pageRows);
    if (step === undefined || count === 0) return;
    event.preventDefault();
    onSelect(Math.max(0, Math.min(count - 1, selected + step)));
  };
  const isInSight = selected >= start && selected < start + rows.length;
  return (
    <div
      ref={window.ref}
      role="listbox"
      class={`grid ${name}`}
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={isInSight ? `${name}-${selected}` : undefined}
      onKeyDown={onKeyDown}
    >
      <div role="presentation" class="rows" style={window.bodyStyle}>
        {rows.map((content, at) => {
          const index = start + at;
          return (
            <div
              role="option"
              key={index}
              id={`${name}-${index}`}
              class="row"
              style={window.rowStyle(index)}
              aria-selected={index === selected}
              aria-posinset={index + 1}
              aria-setsize={count}
              onClick={() => onSelect(index)}
            >
              {content}
            </div>
          );
        })}
      </div>
    </div>
  );
}
