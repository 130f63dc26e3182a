import { signal, type ReadonlySignal } from '@preact/signals';

function matching(query: string): ReadonlySignal<boolean> {
  const media = matchMedia(query);
  const matches = signal(media.matches);
  media.addEventListener('change', () => (matches.value = media.matches));
  return matches;
}

/** As DevTools is when docked at the bottom and dragged down. */
export const isLow = matching('(max-height: 419px)');
/** As DevTools is when docked at the side. */
export const isNarrow = matching('(max-width: 860px)');
