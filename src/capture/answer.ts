// What counts as the answer to a post.
import type { Exchange } from '../model/exchange.ts';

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

/** The sizes that led up to a received state, and last its own. A post to another page starts afresh. */
export function historyAfter(
  { kind, served, sent }: Exchange<{ chars: number; history?: number[] }>,
  chars: number,
): number[] | undefined {
  const before = kind === 'cross-page' ? undefined : (served ?? sent);
  return before && [...(before.history ?? [before.chars]), chars].slice(-HISTORY_LENGTH);
}
