import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import type { OutlineStore } from './outline-store.ts';

export function TreeButtons({
  store,
  showsTreemap,
}: {
  store: OutlineStore;
  showsTreemap: Signal<boolean>;
}): VNode {
  return (
    <>
      {store.view === 'controls' && (
        <IconButton
          label="Treemap"
          lines="M7.5 1.5v11M7.5 7.5h5"
          isPressed={showsTreemap.value}
          onClick={() => (showsTreemap.value = !showsTreemap.value)}
        />
      )}
      <IconButton
        label="Expand all"
        lines="M4 7h6M7 4v6"
        onClick={() => store.run({ type: 'expand-all' })}
      />
      <IconButton
        label="Collapse all"
        lines="M4 7h6"
        onClick={() => store.run({ type: 'collapse-all' })}
      />
    </>
  );
}

interface IconProps {
  label: string;
  /** The icon's SVG path, which is drawn inside a square outline. */
  lines: string;
  isPressed?: boolean;
  onClick(): void;
}

function IconButton({ label, lines, isPressed, onClick }: IconProps): VNode {
  return (
    <button
      class="icon"
      aria-label={label}
      title={label}
      aria-pressed={isPressed}
      onClick={onClick}
    >
      <svg viewBox="0 0 14 14">
        <path d={`M1.5 1.5h11v11h-11z${lines}`} />
      </svg>
    </button>
  );
}
