import type { VNode } from 'preact';

interface Props {
  label: string;
  /** What the tooltip adds to the label. */
  shortcut?: string;
  /** The icon's SVG path, in a square of 14. */
  lines: string;
  isPressed?: boolean;
  onClick(): void;
}

export function IconButton({ label, shortcut, lines, isPressed, onClick }: Props): VNode {
  return (
    <button
      class="icon"
      aria-label={label}
      title={shortcut ? `${label} (${shortcut})` : label}
      aria-pressed={isPressed}
      onClick={onClick}
    >
      <svg viewBox="0 0 14 14">
        <path d={lines} />
      </svg>
    </button>
  );
}
