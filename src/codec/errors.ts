import { LIMIT_MESSAGES, type LIMITS } from './limits.ts';

export type FailureReason = 'ends-early' | 'invalid' | 'too-large';

/** The only error that a decoder throws on bad input. Anything else is a bug. */
export class DecodeError extends Error {
  constructor(
    readonly reason: FailureReason,
    message: string,
    readonly offset?: number,
  ) {
    super(message);
    this.name = 'DecodeError';
  }
}

export function endsEarly(offset: number): DecodeError {
  return new DecodeError('ends-early', 'the data ends in the middle of a value', offset);
}

export function invalid(message: string, offset?: number): DecodeError {
  return new DecodeError('invalid', message, offset);
}

export function tooLarge(limit: keyof typeof LIMITS): DecodeError {
  return new DecodeError('too-large', LIMIT_MESSAGES[limit]);
}

/** For a `catch`: gives back a DecodeError and lets a bug travel on. */
export function asDecodeError(error: unknown): DecodeError {
  if (error instanceof DecodeError) return error;
  throw error;
}
