import type { ServerError } from '../model/server-error.ts';
import { isDelta, readDelta } from './importers/delta.ts';

/** By ASP.NET's message, by its stack, which is the same in every language, or by Mono's. In order. */
const PATTERNS: Record<Exclude<ServerError, 'other'>, RegExp> = {
  'request-length':
    /Maximum request length exceeded|GetEntireRawContent|Upload size exceeds httpRuntime|exceeds the request content length|Request Entity Too Large/i,
  'request-validation': /A potentially dangerous Request\.Form|HttpRequestValidationException/i,
  'event-validation': /Invalid postback or callback argument|ClientScriptManager\.ValidateEvent/i,
  mac: /Validation of viewstate MAC failed|Unable to validate data|ThrowMacValidationError/i,
  'invalid-state':
    /The state information is invalid|Invalid viewstate|ViewStateException|ObjectStateFormatter\.Deserialize|HiddenFieldPageStatePersister\.Load/i,
  'load-failed': /Failed to load viewstate|LoadViewStateRecursive|LoadChildViewStateBy/i,
};

const SEARCHED_CHARS = 100_000;

/** Only the kind is kept of an error page, as its text may hold anything. */
export function errorIn(text: string): ServerError {
  const start = text.slice(0, SEARCHED_CHARS);
  // A sign-in cookie fails with the same words as a state does.
  if (start.includes('FormsAuthentication.Decrypt')) return 'other';
  return (
    (Object.keys(PATTERNS) as (keyof typeof PATTERNS)[]).find((kind) =>
      PATTERNS[kind].test(start),
    ) ?? 'other'
  );
}

/** An UpdatePanel's failure comes as an `error` record with status 200. */
export function errorInResponse(
  httpStatus: number | undefined,
  text: string,
): ServerError | undefined {
  if (httpStatus === 413) return 'request-length';
  if ((httpStatus ?? 0) >= 400) return errorIn(text);
  const record = isDelta(text) ? readDelta(text).find(({ type }) => type === 'error') : undefined;
  return record && errorIn(record.content);
}
