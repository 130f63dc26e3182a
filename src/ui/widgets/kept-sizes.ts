import { signal } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import { asList, asNumber, parseJson } from '../../lib/json.ts';

const PREFIX = 'size ';

/** Sizes that the user has dragged, kept for the next time that a view opens. */
export function useKeptSizes(
  name: string,
): [sizes: number[] | undefined, keep: (sizes: number[] | undefined) => void] {
  const kept = useMemo(() => signal(readSizes(name)), [name]);
  const keep = (sizes: number[] | undefined): void => {
    kept.value = sizes;
    try {
      localStorage.setItem(PREFIX + name, JSON.stringify(sizes ?? []));
    } catch {
      // Where storage is blocked, the size lasts as long as the view.
    }
  };
  return [kept.value, keep];
}

function readSizes(name: string): number[] | undefined {
  try {
    const sizes = asList(parseJson(localStorage.getItem(PREFIX + name) ?? ''));
    return sizes.length > 0 && sizes.every((size) => (asNumber(size) ?? 0) > 0)
      ? (sizes as number[])
      : undefined;
  } catch {
    return undefined;
  }
}

/** Calls back with how far the pointer has come since it went down. */
export function followDrag(down: PointerEvent, onMove: (x: number, y: number) => void): void {
  const handle = down.currentTarget as HTMLElement;
  const dragging = new AbortController();
  down.preventDefault();
  handle.setPointerCapture(down.pointerId);
  handle.addEventListener(
    'pointermove',
    (move) => onMove(move.clientX - down.clientX, move.clientY - down.clientY),
    dragging,
  );
  handle.addEventListener('lostpointercapture', () => dragging.abort(), dragging);
}
