import { formatBytes } from '../lib/format.ts';
import type { Diagnosis, Exchange } from '../model/exchange.ts';
import type { ServerError } from '../model/server-error.ts';
import type { ProjectState } from '../naming/named-state.ts';
import { digestOf } from '../sources/errors/exception.ts';

/** A postback that failed, with what is known around it. */
export interface FailedPost extends Exchange<ProjectState> {
  sent: ProjectState;
  /** The requests before it, oldest first. */
  earlier: readonly Exchange<ProjectState>[];
  /** False for a report, which must hold no posted value. */
  showsValues: boolean;
}

export type Explanation = Omit<Diagnosis, 'id' | 'title'> & Partial<Pick<Diagnosis, 'title'>>;

/** What the response shows. `other` is an exception that is none of the known ones, and `hidden` is none at all. Status 404 is no exception of the page's. */
export type Symptom = ServerError | 'hidden' | 'not-found';

/** One reason why postbacks fail. */
export interface Cause {
  id: string;
  /** What it can lead to. */
  errors: readonly Symptom[];
  /** Undefined unless the evidence points to this cause. */
  explain(post: FailedPost): Explanation | undefined;
}

/** What a state that was harmed on its way back can lead to. */
export const TRANSIT_ERRORS: readonly Symptom[] = [
  'mac',
  'invalid-state',
  'event-validation',
  'hidden',
];
export const EVENT_ERRORS: readonly Symptom[] = ['event-validation', 'hidden'];
export const CANNOT_TELL = 'The browser cannot tell why.';
export const SEE_THE_LOG =
  'The server’s Application event log has the exception, under the source ASP.NET. On a development machine, <customErrors mode="Off"/> shows it in the page.';

export function symptomOf({ error = 'other', exception, httpStatus }: FailedPost): Symptom {
  if (httpStatus === 404 && error === 'other') return 'not-found';
  const isShown = exception?.type ?? exception?.message ?? exception?.hasOwnMessage;
  // An UpdatePanel that gets an error page with status 200 has a reason that the page hides.
  const isRewritten = error === 'bad-async-response' && !exception;
  return (error === 'other' && !isShown) || isRewritten ? 'hidden' : error;
}

/** The states that were served before it, oldest first. */
export function earlierStates({ earlier }: FailedPost): ProjectState[] {
  return earlier.flatMap(({ received }) => received ?? []);
}

export function sentAsServed({ served, sent, exception }: FailedPost): string {
  const echo = exception?.echo;
  const arrived =
    echo && !echo.isShortened && echo.digest === digestOf(sent.text)
      ? ' The error page shows that it arrived whole.'
      : '';
  if (!served)
    return `The response that served this state was not captured, so the two cannot be compared.${arrived}`;
  return served.text === sent.text
    ? `The state was sent exactly as it was served.${arrived}`
    : 'The state that was sent is not the one last served.';
}

export function statusAndSize({ httpStatus = 0, bodyBytes = 0 }: FailedPost): string {
  return `The status is ${httpStatus}, and the body was ${formatBytes(bodyBytes)}.`;
}
