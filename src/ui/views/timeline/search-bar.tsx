import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { formatCount, plural } from '../../../lib/format.ts';
import { whenAnswered } from '../../stores/view-error.ts';
import { Workspace } from '../../stores/workspace.ts';
import { rowTitle } from './row-text.ts';
import { TimelineSearch } from './timeline-search.ts';

/** A pause in typing, as each search decodes every state. */
const TYPING_PAUSE_MS = 200;

interface Props {
  workspace: Workspace;
  search: TimelineSearch;
  query: Signal<string>;
}

export function SearchBar({ workspace, search, query }: Props): VNode {
  const input = useRef<HTMLInputElement>(null);
  const rows = workspace.timeline.value;
  const { first, rowIds, unreadable, isDone } = search.outcome.value ?? {};
  useEffect(() => {
    input.current!.focus();
    return () => void search.run('', []);
  }, []);
  useEffect(() => {
    const timer = setTimeout(
      () => whenAnswered(search.run(query.value, workspace.timeline.peek()), () => undefined),
      TYPING_PAUSE_MS,
    );
    return () => clearTimeout(timer);
  }, [query.value, rows]);

  const showFirst = (): void => {
    const row = rows.find(({ id }) => id === first?.row.id);
    if (row) workspace.showMatch(row, query.value, first!.isSent);
  };
  const { owner, property, text } = first?.hit ?? {};
  return (
    <div class="timeline-search">
      <input
        ref={input}
        type="search"
        aria-label="Search all states"
        placeholder="Search all states"
        value={query.value}
        onInput={(event) => (query.value = event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && showFirst()}
      />
      <p role="status">
        {first && (
          <>
            First {first.isSent ? 'sent with' : 'appeared in'}{' '}
            <button class="link" onClick={showFirst}>
              {[rowTitle(first.row), first.row.cause].filter(Boolean).join(', ')}
            </button>
            {owner && (
              <bdi>
                : {owner} {property && `${property} = `}
                {text}
              </bdi>
            )}
            .{' '}
          </>
        )}
        <span class="muted">
          {isDone === false && 'Searching…'}
          {isDone &&
            (first
              ? `In ${formatCount(rowIds!.size)} of ${plural(rows.length, 'request')}.`
              : 'No state holds it.')}
          {isDone && unreadable ? ` ${plural(unreadable, 'state')} could not be read.` : ''}
        </span>
      </p>
    </div>
  );
}
