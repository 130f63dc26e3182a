import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { stepForKey } from './keyboard.ts';

export interface MenuItem {
  label: string;
  /** Without it the item is greyed. */
  run?(): void;
}

const menu = signal<{ x: number; y: number; items: MenuItem[]; owner: HTMLElement } | undefined>();

/** Takes the event's place at once, for items that may come later. By keyboard the place is the selected row's. */
export function menuOpener(event: MouseEvent): (items: MenuItem[]) => void {
  event.preventDefault();
  event.stopPropagation();
  const owner = (event.target as Element).closest<HTMLElement>('[tabindex]')!;
  const row =
    event.target === owner
      ? owner.querySelector('[aria-selected=true]')?.getBoundingClientRect()
      : undefined;
  const [x, y] = row ? [row.left + 24, row.bottom] : [event.clientX, event.clientY];
  return (items) => (menu.value = { x, y, items, owner });
}

/** The one menu of a view. */
export function ContextMenu(): VNode | null {
  const ref = useRef<HTMLDivElement>(null);
  const shown = menu.value;
  const close = (): void => {
    menu.value = undefined;
    shown!.owner.focus();
  };
  useLayoutEffect(() => {
    const element = ref.current;
    if (!shown || !element) return undefined;
    element.style.left = `${Math.max(0, Math.min(shown.x, innerWidth - element.offsetWidth))}px`;
    element.style.top = `${Math.max(0, Math.min(shown.y, innerHeight - element.offsetHeight))}px`;
    (element.firstElementChild as HTMLElement).focus();
    const onEscape = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' && event.key !== 'Tab') return;
      event.preventDefault();
      // DevTools would open its console drawer.
      event.stopImmediatePropagation();
      close();
    };
    addEventListener('keydown', onEscape, true);
    return () => removeEventListener('keydown', onEscape, true);
  }, [shown]);
  if (!shown) return null;

  const onKeyDown = (event: KeyboardEvent): void => {
    const items = [...ref.current!.children] as HTMLElement[];
    const step = stepForKey(event.key, items.length);
    if (step === undefined) return;
    event.preventDefault();
    const next = items.indexOf(event.target as HTMLElement) + step;
    items[
      Math.abs(step) === 1 ? (next + items.length) % items.length : step > 0 ? items.length - 1 : 0
    ].focus();
  };
  return (
    <div
      ref={ref}
      role="menu"
      class="menu"
      aria-label="Actions"
      onKeyDown={onKeyDown}
      onContextMenu={(event) => event.preventDefault()}
      onFocusOut={({ relatedTarget }) =>
        ref.current?.contains(relatedTarget as Node) || (menu.value = undefined)
      }
    >
      {shown.items.map((item) => (
        <button
          role="menuitem"
          tabIndex={-1}
          aria-disabled={!item.run}
          onMouseDown={(event) => event.preventDefault()}
          onMouseEnter={({ currentTarget }) => currentTarget.focus()}
          onClick={() => item.run && (close(), item.run())}
        >
          {item.label}
        </button>
      ))}
    </div>
  );
}
