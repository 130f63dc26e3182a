import { type Exchange, hasFailed } from '../model/exchange.ts';
import type { WeighedState } from './weigh.ts';

// Which states a ranking counts, and which page each is of.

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

/** Gives each visit its page's name: an address without its query, a form's action or a file's name. */
export function pageNamer(): (visit: Visit<unknown>) => string {
  const owners = new Map<string, string>();
  return ({ url, file = '', weighed: { action, generator } }) => {
    if (url) return withoutQuery(url);
    const path = file.replaceAll('\\', '/');
    const target = withoutQuery(action ?? '').replace(/^\.(\/|$)/, '');
    const name = target || path.split('/').at(-1)!;
    // Two folders can each have a Default.aspx, and only the generator or the file tells them apart.
    const owner = target ? generator : path;
    if (owner && !owners.has(name.toLowerCase())) owners.set(name.toLowerCase(), owner);
    return !owner || owners.get(name.toLowerCase()) === owner ? name : path;
  };
}

/** A cookieless session's id stands in the path, and is no part of the page's name. */
function withoutQuery(url: string): string {
  return url.split(/[?#]/)[0].replace(/\/\((?:[A-Z]\([\w-]*\))+\)(?=\/)/, '');
}
