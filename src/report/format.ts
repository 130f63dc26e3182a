// The parts of a report that reopen it. A person may have edited the file, so a member of the
// wrong type counts as absent, and the rest still opens.
import * as v from 'valibot';
import { EXCHANGE_KINDS } from '../model/exchange.ts';
import { SERVER_ERRORS } from '../model/server-error.ts';

export const REPORT_FORMAT = 'viewstate-lens';
export const REPORT_VERSION = 1;

type Lenient<Output> = v.GenericSchema<unknown, Output>;

function or<Output, const Fallback>(
  schema: Lenient<Output>,
  fallback: Fallback,
): Lenient<Output | Fallback> {
  return v.fallback(schema as Lenient<Output | Fallback>, fallback as never);
}

const maybe = <Output>(schema: Lenient<Output>): Lenient<Output | undefined> =>
  v.fallback(v.optional(schema), undefined);
const text = or(v.string(), '');
const number = v.pipe(v.number(), v.finite());
const count = or(number, 0);
const [maybeText, maybeNumber] = [maybe(v.string()), maybe(number)];
const stateIndex = maybe(v.pipe(v.number(), v.integer(), v.minValue(0)));

const registration = v.object({
  name: text,
  isRegistered: or(v.boolean(), false),
  options: count,
  missing: count,
  examples: or(v.array(text), [] as string[]),
});

const keyResult = v.object({
  message: text,
  holds: maybe(v.boolean()),
  scheme: maybeText,
  signatureBytes: maybeNumber,
  clear: maybeText,
  clearEvents: maybeText,
});

const source = v.object({
  field: maybeText,
  role: or(v.picklist(['page', 'key', 'control']), 'page'),
  chars: maybeNumber,
  file: maybeText,
  url: maybeText,
  action: maybeText,
  pageChars: maybeNumber,
  generator: maybeText,
  eventValidation: maybeText,
  isEncryptedOnRequest: maybe(v.boolean()),
  controlFields: maybe(v.array(v.object({ name: text, chars: count }))),
  isShortened: maybe(v.boolean()),
  overLimit: maybeText,
  notes: maybe(v.array(v.string())),
  defects: maybe(v.array(v.picklist(['missing-chunk', 'duplicate-field']))),
  history: maybe(v.array(count)),
  text,
  key: maybe(keyResult),
  registrations: maybe(v.array(registration)),
  edits: maybe(
    v.array(
      v.object({
        control: count,
        edit: v.object({ file: text, line: count, before: text, after: text }),
      }),
    ),
  ),
  names: v.optional(v.unknown()),
});

const diagnosis = v.object({ id: maybeText, title: text, cause: text, evidence: text, fix: text });

const exchange = v.object({
  time: text,
  kind: or(v.picklist(EXCHANGE_KINDS), 'postback'),
  url: text,
  cause: maybeText,
  httpStatus: maybeNumber,
  error: maybe(v.picklist(SERVER_ERRORS)),
  redirect: maybeText,
  durationMs: maybeNumber,
  isCancelled: maybe(v.boolean()),
  isAnsweredElsewhere: maybe(v.boolean()),
  diagnosis: maybe(diagnosis),
  fieldCount: maybeNumber,
  bodyBytes: maybeNumber,
  stateBytes: maybeNumber,
  fields: maybe(v.array(v.object({ name: text, chars: count }))),
  served: stateIndex,
  sent: stateIndex,
  received: stateIndex,
});

export const storedReport = v.object({
  states: maybe(v.array(maybe(v.object({ file: maybeText })))),
  sources: maybe(v.array(source)),
  timeline: maybe(v.array(exchange)),
  failure: maybe(v.object({ error: or(v.picklist(SERVER_ERRORS), 'other'), diagnosis })),
});
