import type { ServerError } from '../../model/server-error.ts';

type KnownError = Exclude<ServerError, 'other'>;

/** By ASP.NET's message, or Mono's. In order. */
const MESSAGES: [KnownError, RegExp][] = [
  [
    'request-length',
    /Maximum request length exceeded|Upload size exceeds httpRuntime|exceeds the request content length|Request Entity (is )?Too Large/i,
  ],
  ['too-many-fields', /MaxHttpCollectionKeys/i],
  ['request-validation', /A potentially dangerous Request\.Form|HttpRequestValidationException/i],
  ['event-validation', /Invalid postback or callback argument/i],
  [
    'mac',
    /Validation of viewstate MAC failed|Unable to validate data|viewstate supplied failed integrity check|ThrowMacValidationError/i,
  ],
  ['invalid-state', /The state information is invalid|Invalid viewstate|Viewstate was invalid/i],
  ['load-failed', /Failed to load viewstate/i],
  [
    'not-serializable',
    /Error serializing value|is not marked as serializable|A value of type .{1,300} cannot be serialized/i,
  ],
  ['bad-async-response', /PageRequestManagerParserErrorException/],
];

/** By the stack, which is the same in every language. An unreadable validation field fails inside ValidateEvent. */
const STACKS: [KnownError, RegExp][] = [
  ['request-length', /GetEntireRawContent/],
  [
    'invalid-state',
    /ViewStateException|EnsureEventValidationFieldLoaded|ObjectStateFormatter\.Deserialize|HiddenFieldPageStatePersister\.Load/,
  ],
  ['event-validation', /ClientScriptManager\.ValidateEvent/],
  ['load-failed', /LoadViewStateRecursive|LoadChildViewStateBy/],
  ['not-serializable', /ObjectStateFormatter\.SerializeValue/],
];

/** A sign-in cookie, a session and a resource's address fail with the same words as a state does. */
const NOT_STATE =
  /FormsAuthentication\.Decrypt|Unable to serialize the session state|SessionStateItemCollection|AssemblyResourceLoader|ScriptResourceHandler/;

export function errorIn(text: string): ServerError {
  if (NOT_STATE.test(text)) return 'other';
  return [...MESSAGES, ...STACKS].find(([, pattern]) => pattern.test(text))?.[0] ?? 'other';
}
