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
  // The names and the link in these two messages are the same in every language.
  [
    'event-validation',
    /Invalid postback or callback argument|enableEventValidation\W.{0,900}RegisterForEventValidation/i,
  ],
  [
    'mac',
    /LinkID=314055|<machineKey>.{0,200}validationKey.{0,200}AutoGenerate.{0,80}[ck]l[uú]ster/i,
  ],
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
  [
    'bad-async-response',
    /PageRequestManagerParserErrorException|message received from the server could not be parsed/,
  ],
];

/** By the stack, which is the same in every language. An unreadable validation field fails inside ValidateEvent. */
const STACKS: [KnownError, RegExp][] = [
  ['request-length', /GetEntireRawContent/],
  [
    'invalid-state',
    /ViewStateException|EnsureEventValidationFieldLoaded|ObjectStateFormatter\.Deserialize|HiddenFieldPageStatePersister\.Load/,
  ],
  ['event-validation', /ClientScriptManager\.ValidateEvent/],
  [
    'load-failed',
    /^(?=.*?(?:InvalidCast|OutOfRange|Http)Exception).*?(?:LoadViewStateRecursive|LoadChildViewStateBy)/,
  ],
  ['not-serializable', /ObjectStateFormatter\.SerializeValue/],
];

/** A sign-in cookie, a session and a resource's address fail with the same words as a state does. */
const NOT_STATE =
  /FormsAuthentication\.Decrypt|Unable to serialize the session state|SessionStateItemCollection|AssemblyResourceLoader|ScriptResourceHandler/;

/** The application can serialize things too, and then the stack has no frame of view state's. */
const OWN_SERIALIZING =
  /^(?!.*?(?:ObjectStateFormatter|LosFormatter|Error serializing value)).*?BinaryFormatter\.Serialize/;

export function errorIn(content: string): ServerError {
  // A pasted message may be wrapped anywhere.
  const text = content.replace(/\s+/g, ' ');
  if (NOT_STATE.test(text) || OWN_SERIALIZING.test(text)) return 'other';
  return [...MESSAGES, ...STACKS].find(([, pattern]) => pattern.test(text))?.[0] ?? 'other';
}
