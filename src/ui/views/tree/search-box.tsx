import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { formatCount, plural } from '../../../lib/format.ts';
import type { OutlineStore } from './outline-store.ts';

/** A pause in typing, so that a large state is not searched once for each letter. */
const TYPING_PAUSE_MS = 40;

export function SearchBox({
  store,
  query,
}: {
  store?: OutlineStore;
  query: Signal<string>;
}): VNode {
  const input = useRef<HTMLInputElement>(null);
  const matches = store?.matches.value;
  const version = store?.status.value?.version;
  const isReady = version !== undefined;
  useEffect(() => {
    if (!store || !isReady || (!query.value && !store.matches.peek())) return undefined;
    const timer = setTimeout(() => store.search(query.value, 0), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [store, isReady, query.value]);
  // In the page's next state the matches are counted again. The selection stays, unless these are the first.
  useEffect(() => {
    if (store && isReady && query.value)
      store.search(query.value, store.matches.peek()?.count ? undefined : 0);
  }, [version]);
  useEffect(() => {
    const focusOnFind = (event: KeyboardEvent): void => {
      if (!(event.ctrlKey || event.metaKey) || event.key !== 'f') return;
      event.preventDefault();
      // DevTools would open its own search bar, which cannot see these rows.
      event.stopImmediatePropagation();
      input.current?.select();
    };
    addEventListener('keydown', focusOnFind, true);
    return () => removeEventListener('keydown', focusOnFind, true);
  }, []);
  return (
    <div class="search" role="search">
      <input
        ref={input}
        type="search"
        aria-label="Search keys and values"
        placeholder="Search"
        title="Enter for the next match, Shift+Enter for the one before"
        value={query.value}
        onInput={(event) => (query.value = event.currentTarget.value)}
        onKeyDown={(event) =>
          event.key === 'Enter' && store?.search(query.value, event.shiftKey ? -1 : 1)
        }
      />
      <span role="status" class="muted">
        {matches &&
          (matches.count > 0
            ? matches.index < 0
              ? plural(matches.count, 'match', 'matches')
              : `${formatCount(matches.index + 1)} of ${formatCount(matches.count)}`
            : 'No matches')}
      </span>
    </div>
  );
}
