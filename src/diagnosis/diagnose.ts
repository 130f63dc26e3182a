import { pageName } from '../lib/format.ts';
import { hasFailed, mapStates, type Diagnosis, type Exchange } from '../model/exchange.ts';
import { isErrorRedirect } from '../model/redirect.ts';
import type { ServerError } from '../model/server-error.ts';
import type { FoundState } from '../model/state.ts';
import type { ProjectState } from '../naming/named-state.ts';
import { CAUSES } from './all-causes.ts';
import { symptomOf, type Cause, type Explanation, type FailedPost } from './cause.ts';

const TITLES: Record<ServerError, string> = {
  mac: 'Validation of viewstate MAC failed',
  'invalid-state': 'The state information is invalid',
  'event-validation': 'Invalid postback or callback argument',
  'load-failed': 'Failed to load viewstate',
  'request-length': 'Maximum request length exceeded',
  'request-validation': 'A potentially dangerous Request.Form value was detected',
  'too-many-fields': 'The form has too many fields',
  'not-serializable': 'A value in view state is not serializable',
  'bad-async-response': 'The UpdatePanel could not parse its response',
  other: 'The postback failed',
};

/** How far back a diagnosis looks. Without a bound, a long recording of failures takes quadratic time. */
const EARLIER_EXCHANGES = 100;

/** The likely cause of a failed postback. `earlier` holds the requests before it, oldest first. */
export function diagnose(
  exchange: Exchange<ProjectState>,
  earlier: readonly Exchange<ProjectState>[],
  showsValues = true,
): Diagnosis | undefined {
  const { sent, diagnosis } = exchange;
  if (diagnosis || !hasFailed(exchange) || !sent) return diagnosis;
  return firstCause(CAUSES, { ...exchange, sent, earlier, showsValues });
}

export function firstCause(causes: readonly Cause[], post: FailedPost): Diagnosis | undefined {
  const symptom = symptomOf(post);
  for (const cause of causes) {
    const explanation = cause.errors.includes(symptom) ? cause.explain(post) : undefined;
    if (explanation) return worded(cause.id, explanation, post);
  }
  return undefined;
}

export function worded(
  id: string,
  { title, cause, evidence, fix }: Explanation,
  post: FailedPost,
): Diagnosis {
  return {
    id,
    title: title ?? TITLES[post.error ?? 'other'],
    cause,
    evidence: `${evidence} ${whatCameBack(post)}`.trim(),
    fix,
  };
}

function whatCameBack({
  exception = {},
  redirect,
  httpStatus,
  error,
  kind,
  showsValues,
}: FailedPost): string {
  if (isErrorRedirect(redirect))
    return `customErrors hid the exception, and redirected to ${pageName(redirect!)}.`;
  const { type, ownMessage, hasOwnMessage } = exception;
  const message = (showsValues ? ownMessage : undefined) ?? exception.message;
  const withheld =
    hasOwnMessage && !message
      ? ' Its message is not kept, as it may repeat what a visitor typed.'
      : '';
  if (type ?? message ?? hasOwnMessage)
    return `The server threw ${type ?? 'an exception'}${message ? `: “${message}”` : '.'}${withheld}`;
  const isRewritten = error === 'other' && httpStatus === 200 && !redirect && kind === 'postback';
  return isRewritten
    ? 'Another page came back with status 200, as customErrors does with ResponseRewrite.'
    : '';
}

/** For a timeline whose states are indexes. */
export function diagnoseAll(
  exchanges: readonly Exchange<number>[],
  states: readonly FoundState[],
  showsValues: boolean,
): Exchange<number>[] {
  const all = exchanges.map((exchange) => mapStates(exchange, (index) => states[index]));
  return exchanges.map((exchange, at) =>
    hasFailed(exchange)
      ? {
          ...exchange,
          diagnosis: diagnose(
            all[at],
            all.slice(Math.max(0, at - EARLIER_EXCHANGES), at),
            showsValues,
          ),
        }
      : exchange,
  );
}
