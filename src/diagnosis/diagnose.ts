import { hasFailed, mapStates, type Diagnosis, type Exchange } from '../model/exchange.ts';
import type { ServerError } from '../model/server-error.ts';
import type { FoundState } from '../model/state.ts';
import { CAUSES } from './all-causes.ts';

const TITLES: Record<ServerError, string> = {
  mac: 'Validation of viewstate MAC failed',
  'invalid-state': 'The state information is invalid',
  'event-validation': 'Invalid postback or callback argument',
  'load-failed': 'Failed to load viewstate',
  'request-length': 'Maximum request length exceeded',
  'request-validation': 'A potentially dangerous Request.Form value was detected',
  other: 'The postback failed',
};
/** How far back a diagnosis looks. Without a bound, a long recording of failures takes quadratic time. */
const EARLIER_STATES = 100;

/** The likely cause of a failed postback. `earlier` holds the states served before it, oldest first. */
export function diagnose(
  exchange: Exchange<FoundState>,
  earlier: readonly FoundState[],
  showsValues = true,
): Diagnosis | undefined {
  const { sent, diagnosis, error = 'other' } = exchange;
  if (diagnosis || !hasFailed(exchange) || !sent) return diagnosis;
  const post = { ...exchange, sent, earlier, showsValues };
  for (const cause of CAUSES) {
    const explanation = cause.errors.includes(error) ? cause.explain(post) : undefined;
    if (explanation) return { title: TITLES[error], ...explanation };
  }
  return undefined;
}

/** For a timeline whose states are indexes. */
export function diagnoseAll(
  exchanges: readonly Exchange<number>[],
  states: readonly FoundState[],
  showsValues: boolean,
): Exchange<number>[] {
  const received: FoundState[] = [];
  return exchanges.map((exchange) => {
    const withStates = mapStates(exchange, (index) => states[index]);
    const diagnosed = hasFailed(exchange)
      ? {
          ...exchange,
          diagnosis: diagnose(withStates, received.slice(-EARLIER_STATES), showsValues),
        }
      : exchange;
    if (withStates.received) received.push(withStates.received);
    return diagnosed;
  });
}
