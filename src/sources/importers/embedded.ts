import { textStartsLikeState } from '../../codec/field.ts';
import { decodePercent } from '../../lib/percent.ts';
import type { FormField } from '../../model/field.ts';
import { isCiphertext } from '../custom-state.ts';

// Finds state in a text whose wrapping no importer knows: source code, a load test, a piece of JSON.

const BASE64 = '[A-Za-z0-9+/%]';
/** How a payload and gzip start in base64. */
const STATE_START = String.raw`(?:\\?\/|%2F)wE|dDw|H4sI`;
const HAS_STATE = new RegExp(
  String.raw`__V(?:IEW)?STATE|__\w{1,20}VIEWSTATE|(?<!${BASE64})(?:${STATE_START})`,
  'i',
);
/** Between two string literals that make one, in C, C#, Java, Python, PHP and VB. */
const LITERAL_JOINT =
  /(?<=[\w+/=%&])["'`](?:[ \t]{0,9}[+&.][ \t_]{0,9}\s{0,200}|[ \t\\]{0,9}\r?\n\s{0,200}(?:[+&.][ \t]{0,9})?)[@bru]?["'`](?=[\w+/=%&])/g;
const LINE_WRAP = new RegExp(
  String.raw`\r?\n(?<=${BASE64}{40}\r?\n)[ \t>]{0,80}(?=${BASE64}{40}|${BASE64}{0,39}(?:=(?![\w"'/%])|=?=?["'](?!\s?[:=\w])))`,
  'g',
);
const NAME_OR_VALUE = new RegExp(String.raw`(__[A-Za-z]\w{0,60})|(?:${BASE64})+={0,2}`, 'g');
/** What stands between a name and its value, where the value's own look proves nothing. */
const ASSIGNMENT = /^\W{1,20}$|value\W{1,12}$/i;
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
