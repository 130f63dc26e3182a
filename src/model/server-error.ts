/** The kinds of error that a failed postback can show. `other` is any other, or one that the response hides. */
export const SERVER_ERRORS = [
  'request-length',
  'request-validation',
  'event-validation',
  'mac',
  'invalid-state',
  'load-failed',
  'too-many-fields',
  'not-serializable',
  'bad-async-response',
  'other',
] as const;

export type ServerError = (typeof SERVER_ERRORS)[number];

/** What a response shows of the exception. Only `ownMessage` can hold what a visitor typed. */
export interface ServerException {
  type?: string;
  /** The fixed text of one of .NET's messages. From a file, any other message without the posted values. */
  message?: string;
  /** The field, class or limit that ASP.NET's message names. */
  subject?: string;
  /** There is a message that is not .NET's own. */
  hasOwnMessage?: boolean;
  /** That message. It is for the screen, and is never stored or exported. */
  ownMessage?: string;
  echo?: Echo;
}

/** The state as the server received it, which a detailed error page repeats. */
export interface Echo {
  chars: number;
  /** Of those characters, with spaces as `+`. */
  digest: string;
  hasSpaces: boolean;
  /** The error page shortened it, which proves nothing. */
  isShortened: boolean;
}

/** The `subject` of an UpdatePanel's response that has other text beside its records. */
export const TEXT_BESIDE_RECORDS = 'text beside the records';
