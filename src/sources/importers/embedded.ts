import { decodeBase64 } from '../../codec/base64.ts';
import { textStartsLikeState } from '../../codec/field.ts';
import { decodeUtf8 } from '../../lib/bytes.ts';
import { decodePercent } from '../../lib/percent.ts';
import { STATE_FIELD, type FormField } from '../../model/field.ts';
import { isCiphertext } from '../custom-state.ts';

// Finds state in a text whose wrapping no importer knows: source code, a load test, a piece of JSON.

const BASE64 = '[A-Za-z0-9+/%]';
/** How a payload and gzip start in base64. */
const STATE_START = String.raw`(?:\\?\/|%2F)wE|dDw|H4sI`;
/** `__VIEWSTATE` in base64, at each of the three places where it can start. */
const ENCODED_NAME = /X19WSUVXU1RBVE|9fVklFV1NUQVRF|fX1ZJRVdTVEFUR/;
const HAS_STATE = new RegExp(
  String.raw`${ENCODED_NAME.source}|view_?state|__VSTATE|(?<!${BASE64})(?:${STATE_START})`,
  'i',
);
/** Between two string literals that make one, in C, C#, Java, Python, PHP and VB. */
const LITERAL_JOINT =
  /(?<=[\w+/=%&])["'`](?:[ \t]{0,9}[+&.][ \t_]{0,9}\s{0,200}|[ \t\\]{0,9}\r?\n\s{0,200}(?:[+&.][ \t]{0,9})?)[@bru]?["'`](?=[\w+/=%&])/g;
/** Between two statements that append to one string. */
const APPEND_JOINT = new RegExp(
  String.raw`["'](?<=${BASE64}{20}["'])\)?;?\s{0,200}[\w$]{0,40}(?:\.[Aa]ppend\(| ?[+&.]= ?)["'](?=${BASE64}{4})`,
  'g',
);
const VALUE_BEFORE_NAME =
  /\{\s{0,80}("value"\s?:\s?"[^"]*")\s?,\s{0,80}("(?:name|key)"\s?:\s?"[^"]{0,80}")/g;
const LINE_WRAP = new RegExp(
  String.raw`\r?\n(?<=${BASE64}{40}\r?\n)[ \t>]{0,80}(?=${BASE64}{40}|${BASE64}{0,39}(?:=(?![\w"'/%])|=?=?["'](?!\s?[:=\w])))`,
  'g',
);
const NAME_OR_VALUE = new RegExp(String.raw`(__[A-Za-z]\w{0,60})|(?:${BASE64})+={0,2}`, 'g');
/** What stands between a name and its value, where the value's own look proves nothing. */
const ASSIGNMENT = /^\W{1,20}$|value\W{1,12}$|^\W{1,20}(?:[\w.:]{1,40}\W{1,6}){1,2}["'`]$/i;
/** What a program calls the variable that holds the value. */
const VARIABLE = /^\w{0,20}viewstate=?$/i;
const NAME_TO_VALUE_CHARS = 400;
const MIN_VALUE_CHARS = 16;
const MAX_VALUES = 2000;
const MAX_PROBES = 50_000;
const ENTITIES: Partial<Record<string, string>> = {
  amp: '&',
  quot: '"',
  apos: "'",
  lt: '<',
  gt: '>',
};

export function mayEmbedState(text: string): boolean {
  return HAS_STATE.test(text);
}

/** The text as its program would see its strings: joined, and without escapes. */
export function unescapeSource(text: string): string {
  const fromHex = (digits: string): string => String.fromCharCode(parseInt(digits, 16));
  return (/__VIEWSTATE%3D/i.test(text) ? decodePercent(text, '+') : text)
    .replace(LITERAL_JOINT, '')
    .replace(APPEND_JOINT, '')
    .replace(VALUE_BEFORE_NAME, '{$2,$1')
    .replace(
      /\\{1,8}(?:u([0-9a-f]{4})|x([0-9a-f]{2})|(["'/ ])|([nrt])|\r?\n[ \t]{0,200})/gi,
      (_, long?: string, short?: string, same?: string, space?: string) =>
        same ?? (space ? ' ' : (long ?? short) ? fromHex(long ?? short!) : ''),
    )
    .replace(
      /&(?:#x([0-9a-f]{1,4})|#(\d{1,5})|(amp|quot|apos|lt|gt));/g,
      (whole, hex?: string, decimal?: string, name: string = '') =>
        hex
          ? fromHex(hex)
          : decimal
            ? String.fromCharCode(Number(decimal))
            : (ENTITIES[name] ?? whole),
    )
    .replace(LINE_WRAP, '');
}

/** Proxies and recorders often save a whole body in base64. */
export function withBodiesDecoded(text: string): string {
  return !ENCODED_NAME.test(text)
    ? text
    : text.replace(/[A-Za-z0-9+/]+={0,2}/g, (run) =>
        ENCODED_NAME.test(run) ? ` ${decodeUtf8(decodeBase64(run).bytes)} ` : run,
      );
}

/** The fields in an unescaped text, where a name that comes again starts another form, and the states that have no name. */
export function readEmbeddedFields(text: string): { forms: FormField[][]; nameless: string[] } {
  const forms: Map<string, FormField>[] = [];
  const nameless = new Set<string>();
  const startsLikeState = new RegExp(`^(?:${STATE_START})`, 'i');
  let waiting: { name: string; end: number } | undefined;
  let [values, probes] = [0, 0];
  for (const { 0: written, 1: name, index } of text.matchAll(NAME_OR_VALUE)) {
    if (values >= MAX_VALUES || probes >= MAX_PROBES) break;
    if (name) {
      waiting = { name, end: index + name.length };
      continue;
    }
    if (VARIABLE.test(written) && waiting?.name.toUpperCase() !== STATE_FIELD) {
      waiting = { name: STATE_FIELD, end: index + written.length };
      continue;
    }
    // The next attribute's name can pass for a short value.
    if (
      /^[A-Za-z]+="\w/.test(
        text.slice(index, index + Math.min(MIN_VALUE_CHARS, written.length) + 2),
      )
    )
      continue;
    if (waiting && index - waiting.end > NAME_TO_VALUE_CHARS) waiting = undefined;
    if (!waiting && (written.length < MIN_VALUE_CHARS || !startsLikeState.test(written))) continue;
    if (written.length >= MIN_VALUE_CHARS) probes++;
    const value = decodePercent(written, '+');
    if (waiting && isValueOf(waiting.name, value, text.slice(waiting.end, index))) {
      if (forms.at(-1)?.has(waiting.name) ?? true) forms.push(new Map());
      forms.at(-1)!.set(waiting.name, { name: waiting.name, value });
      waiting = undefined;
      values++;
    } else if (isPayload(value) && !isEventValidation(value)) {
      nameless.add(value);
      values++;
    }
  }
  return { forms: forms.map((fields) => [...fields.values()]), nameless: [...nameless] };
}

function isValueOf(name: string, value: string, between: string): boolean {
  const isAssigned = ASSIGNMENT.test(between) && !/^value=?$/i.test(value);
  if (/^__VIEWSTATEGENERATOR$/i.test(name)) return isAssigned && /^[0-9a-f]{8}$/i.test(value);
  if (/^__VIEWSTATEFIELDCOUNT$/i.test(name)) return isAssigned && /^\d{1,7}$/.test(value);
  if (/^__VIEWSTATE\d+$/i.test(name))
    return (
      isAssigned &&
      (value.length >= MIN_VALUE_CHARS || (value.length % 4 === 0 && /[\d=]/.test(value)))
    );
  if (/^__EVENTVALIDATION$/i.test(name))
    return isEventValidation(value) || (isAssigned && isCiphertext(value));
  return (
    /state|^__(vs|cs)$/i.test(name) &&
    !isEventValidation(value) &&
    (isPayload(value) || (isAssigned && isCiphertext(value)))
  );
}

function isPayload(value: string): boolean {
  return value.length >= MIN_VALUE_CHARS && textStartsLikeState(value);
}

/** A list of hashes, in the form before ASP.NET 4.5 or since. */
function isEventValidation(value: string): boolean {
  return /^\/wE[dW]/.test(value);
}
