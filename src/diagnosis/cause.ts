import { formatBytes } from '../lib/format.ts';
import type { Diagnosis, Exchange } from '../model/exchange.ts';
import type { ServerError } from '../model/server-error.ts';
import type { FoundState } from '../model/state.ts';

/** A postback that failed, with what is known around it. */
export interface FailedPost extends Exchange<FoundState> {
  sent: FoundState;
  /** What the response shows. It is absent where only the status tells of the failure. */
  error?: ServerError;
  /** The states that were served before it, oldest first. */
  earlier: readonly FoundState[];
  /** False for a report, which must hold no posted value. */
  showsValues: boolean;
}

export type Explanation = Omit<Diagnosis, 'title'>;

/** One reason why postbacks fail. */
export interface Cause {
  id: string;
  /** The errors that it can lead to. */
  errors: readonly ServerError[];
  /** Undefined unless the evidence points to this cause. */
  explain(post: FailedPost): Explanation | undefined;
}

/** What a state that was harmed on its way back can lead to. */
export const TRANSIT_ERRORS: readonly ServerError[] = [
  'mac',
  'invalid-state',
  'event-validation',
  'other',
];
export const EVENT_ERRORS: readonly ServerError[] = ['event-validation', 'other'];

export const CANNOT_TELL = 'The browser cannot tell why.';

export function sentAsServed({ served }: FailedPost): string {
  return served
    ? 'The state was sent exactly as it was served.'
    : 'The response that served this state was not captured, so the two cannot be compared.';
}

export function statusAndSize({ httpStatus = 0, bodyBytes = 0 }: FailedPost): string {
  return `The status is ${httpStatus}, and the body was ${formatBytes(bodyBytes)}.`;
}
