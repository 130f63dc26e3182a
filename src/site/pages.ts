import { type Exchange, hasFailed } from '../model/exchange.ts';
import type { Input } from '../model/input.ts';
import type { WeighedState } from './weigh.ts';

// Which states a ranking counts.

/** A state with where it came from. `place` leads a view back to it. */
export interface Visit<Place> {
  url?: string;
  /** The file that holds it, for a saved page. */
  file?: string;
  weighed: WeighedState;
  place: Place;
}

/**
 * The states that pages served, each with its page's address. A posted state counts only where its
 * page's response is missing, as it is otherwise a copy, and may be a damaged one.
 */
export function servedStates<State extends { url?: string; action?: string; field?: string }>(
  states: readonly State[],
  exchanges: readonly Exchange<State>[] = [],
): { state: State; url?: string }[] {
  const urls = new Map<State, string | undefined>();
  for (const state of states)
    if (exchanges.length === 0 || state.url || state.action) urls.set(state, state.url);
  for (const { sent } of exchanges) if (sent) urls.delete(sent);
  for (const exchange of exchanges) {
    const { served, sent, received, url, kind } = exchange;
    if (sent && !served && kind !== 'cross-page' && !hasFailed(exchange)) urls.set(sent, url);
    if (received) urls.set(received, received.url ?? url);
  }
  return [...urls].map(([state, url]) => ({ state, url }));
}

/** Why a file gives less than the site that it recorded. */
export function gapIn({
  isUnreadable,
  exchanges = [],
}: Pick<Input, 'isUnreadable' | 'exchanges'>): string | undefined {
  if (isUnreadable)
    return 'It is cut short or cannot be read whole, so it is left out. Save it again.';
  return exchanges.length > 0 && exchanges.every(({ received }) => received === undefined)
    ? 'It has no response with view state, so only the states that were posted count. Save it with its content.'
    : undefined;
}
