/** The kinds of error that a failed postback can show. `other` is one that the response hides. */
export const SERVER_ERRORS = [
  'request-length',
  'request-validation',
  'event-validation',
  'mac',
  'invalid-state',
  'load-failed',
  'other',
] as const;
export type ServerError = (typeof SERVER_ERRORS)[number];
