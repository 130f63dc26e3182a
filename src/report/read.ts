// Opens an exported report again, from the `sources` and `timeline` on its last line.
import { decodeUtf8 } from '../lib/bytes.ts';
import { asList, asNumber, asObject, asText, parseJson, type JsonObject } from '../lib/json.ts';
import { EXCHANGE_KINDS, type Diagnosis, type Exchange } from '../model/exchange.ts';
import type { Input } from '../model/input.ts';
import { SERVER_ERRORS } from '../model/server-error.ts';
import type { FoundState, KeyResult, Registration } from '../model/state.ts';

export const REPORT_FORMAT = 'viewstate-lens';
export const REPORT_VERSION = 1;
export const REPORT_HEAD_BYTES = 200;
const NEWLINE = 0x0a;

export function startsLikeReport(head: Uint8Array): boolean {
  return decodeUtf8(head.subarray(0, REPORT_HEAD_BYTES)).startsWith(
    `{"format":"${REPORT_FORMAT}","version":${REPORT_VERSION},`,
  );
}

/** A report can be far larger than the file limit, but all that reopens it stands at its end. */
export function readReportEnd(end: Uint8Array): Input | undefined {
  const line = decodeUtf8(end, end.lastIndexOf(NEWLINE, -4) + 1);
  const json = line.startsWith('"sources":') ? parseJson(`{${line}`) : undefined;
  return json ? readReport({ ...asObject(json), version: REPORT_VERSION }) : undefined;
}

export function readReport({ version, sources, timeline }: JsonObject): Input {
  const input = { kind: 'report', isCertain: true, isSequence: true };
  if (version !== REPORT_VERSION)
    return {
      ...input,
      states: [],
      message: 'This report is from a later version of ViewState Lens. Update to open it.',
    };
  const states = asList(sources).map(asObject).map(readSource);
  if (states.length === 0)
    return {
      ...input,
      states,
      message: 'This report holds no state to open: its "sources" are empty or were removed.',
    };
  return {
    ...input,
    states,
    exchanges: timeline
      ? asList(timeline).map((entry) => readExchange(asObject(entry), states.length))
      : undefined,
  };
}

function readSource(source: JsonObject): FoundState {
  const text = asText(source.text) ?? '';
  const texts = (list: unknown): string[] | undefined =>
    list ? asList(list).filter((item) => typeof item === 'string') : undefined;
  return {
    text,
    chars: asNumber(source.chars) ?? text.length,
    role: source.role === 'key' || source.role === 'control' ? source.role : 'page',
    field: asText(source.field),
    url: asText(source.url),
    pageChars: asNumber(source.pageChars),
    generator: asText(source.generator),
    eventValidation: asText(source.eventValidation),
    overLimit: asText(source.overLimit),
    names: source.names,
    registrations: source.registrations
      ? asList(source.registrations).map(asObject).map(readRegistration)
      : undefined,
    key: source.key ? readKeyResult(asObject(source.key)) : undefined,
    history: source.history
      ? asList(source.history).map((chars) => asNumber(chars) ?? 0)
      : undefined,
    notes: texts(source.notes),
    defects: texts(source.defects) as FoundState['defects'],
  };
}

function readKeyResult({
  message,
  holds,
  scheme,
  signatureBytes,
  clear,
  clearEvents,
}: JsonObject): KeyResult {
  return {
    holds: holds === undefined ? undefined : holds === true,
    message: asText(message) ?? '',
    scheme: asText(scheme),
    signatureBytes: asNumber(signatureBytes),
    clear: asText(clear),
    clearEvents: asText(clearEvents),
  };
}

function readRegistration({
  name,
  isRegistered,
  options,
  missing,
  examples,
}: JsonObject): Registration {
  return {
    name: asText(name) ?? '',
    isRegistered: isRegistered === true,
    options: asNumber(options) ?? 0,
    missing: asNumber(missing) ?? 0,
    examples: asList(examples).map((example) => asText(example) ?? ''),
  };
}

function readDiagnosis({ title, cause, evidence, fix }: JsonObject): Diagnosis {
  return {
    title: asText(title) ?? '',
    cause: asText(cause) ?? '',
    evidence: asText(evidence) ?? '',
    fix: asText(fix) ?? '',
  };
}

function readExchange(entry: JsonObject, stateCount: number): Exchange<number> {
  const state = (index: unknown): number | undefined =>
    Number.isInteger(index) && Number(index) >= 0 && Number(index) < stateCount
      ? Number(index)
      : undefined;
  return {
    time: Date.parse(asText(entry.time) ?? '') || 0,
    kind: EXCHANGE_KINDS.find((kind) => kind === entry.kind) ?? 'postback',
    url: asText(entry.url) ?? '',
    cause: asText(entry.cause),
    httpStatus: asNumber(entry.httpStatus),
    error: SERVER_ERRORS.find((error) => error === entry.error),
    diagnosis: entry.diagnosis ? readDiagnosis(asObject(entry.diagnosis)) : undefined,
    bodyBytes: asNumber(entry.bodyBytes),
    stateBytes: asNumber(entry.stateBytes),
    fields: entry.fields
      ? asList(entry.fields)
          .map(asObject)
          .map(({ name, chars }) => ({ name: asText(name) ?? '', chars: asNumber(chars) ?? 0 }))
      : undefined,
    served: state(entry.served),
    sent: state(entry.sent),
    received: state(entry.received),
  };
}
