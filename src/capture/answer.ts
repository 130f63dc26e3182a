// What counts as the answer to a post.
import { predecessorOf, type Exchange } from '../model/exchange.ts';
import type { StateRef } from '../model/state.ts';

const HISTORY_LENGTH = 20;

/** Windows authentication answers 401, and the browser sends the same request again. */
export function isChallenge(httpStatus: number | undefined): boolean {
  return httpStatus === 401;
}

export function isRedirect(httpStatus = 0): boolean {
  return httpStatus >= 300 && httpStatus < 400;
}

/** A request that the user or an UpdatePanel gave up has not failed. */
export function isAbandoned(networkError: string): boolean {
  return networkError.includes('ABORTED');
}

/** Going back to the result of a post asks the cache, and nothing is posted. */
export function isCacheMiss(networkError: string): boolean {
  return /ERR_CACHE_MISS|DOCUMENT_NOT_CACHED/.test(networkError);
}

/** The sizes that led up to an exchange's received state, and last its own. Another page starts afresh. */
export function historyAfter(exchange: Exchange<Omit<StateRef, 'id'>>): number[] | undefined {
  const sent = predecessorOf(exchange);
  const before = sent && (exchange.served ?? sent);
  return (
    before &&
    [...(before.history ?? [before.chars]), exchange.received!.chars].slice(-HISTORY_LENGTH)
  );
}
