import { decodeBase64 } from '../codec/base64.ts';
import { textStartsLikeState } from '../codec/field.ts';
import { looksEncrypted, looksLikeServerKey } from '../codec/recognize.ts';
import { STATE_FIELD, valueOf, type FormField } from '../model/field.ts';
import type { FoundState } from '../model/state.ts';
import { lookalikeOf } from './lookalikes.ts';
const CHUNK_FIELD = /^__VIEWSTATE(\d{1,7})$/i;
const FRAMEWORK_FIELD =
  /^__(VIEWSTATE(GENERATOR|ENCRYPTED|FIELDCOUNT)?|EVENT\w+|CALLBACK\w+|PREVIOUSPAGE|LASTFOCUS|SCROLLPOSITION[XY]|ASYNCPOST)$|token|csrf|xsrf/i;
const STATE_LIKE_NAME = /view_?state|vstate|page_?state|^_+vs(_?(key|id|guid))?$/i;
/** A `__VIEWSTATE` this short holds a hash and a signature, but no controls to speak of. */
const STUB_CHARS = 200;
const MAX_KEY_CHARS = 300;
/** Looking into a field is not free, so in a huge form only the long ones are tried. */
const MAX_PROBED_FIELDS = 3000;

/** The states among one form's fields, the page's first. Custom fields are known by content. */
export function findStates(fields: readonly FormField[]): FoundState[] {
  const { standard, chunks } = standardStates(fields);
  const standardChars = standard[0]?.chars ?? 0;
  const custom: FoundState[] = [];
  const isLikely = (field: FormField, at: number): boolean =>
    at < MAX_PROBED_FIELDS || field.value.length > MAX_KEY_CHARS;
  for (const field of fields.filter(isLikely)) {
    if (chunks.has(field) || FRAMEWORK_FIELD.test(field.name) || lookalikeOf(field.name)) continue;
    const role = customRole(field, standard[0]?.chars);
    if (role) custom.push({ field: field.name, text: field.value, chars: lengthOf(field), role });
  }
  const rank = (state: FoundState): number => ['page', 'key', 'control'].indexOf(state.role);
  custom.sort((first, second) => rank(first) - rank(second));
  const hasMoved = custom.length > 0 && custom[0].role !== 'control';
  const states = hasMoved
    ? [...custom, ...(standardChars > 0 ? standard : [])]
    : [...standard, ...custom];
  if (states.length > 0) {
    states[0].generator = valueOf(fields, '__VIEWSTATEGENERATOR');
    states[0].eventValidation = valueOf(fields, '__EVENTVALIDATION') || undefined;
  }
  return states;
}

function lengthOf(field: FormField): number {
  return field.chars ?? field.value.length;
}

function standardStates(fields: readonly FormField[]): {
  standard: FoundState[];
  chunks: Set<FormField>;
} {
  const heads = fields.filter((field) => field.name.toUpperCase() === STATE_FIELD);
  const standard = heads.map((head): FoundState => ({
    field: head.name,
    text: head.value,
    chars: lengthOf(head),
    role: 'page',
  }));
  const declared = Number(valueOf(fields, '__VIEWSTATEFIELDCOUNT')) || undefined;
  const chunks = new Set(
    fields.filter(
      (field) =>
        CHUNK_FIELD.test(field.name) &&
        heads.length > 0 &&
        (declared || !textStartsLikeState(field.value)),
    ),
  );
  if (standard.length === 0) return { standard, chunks };
  const [state] = standard;
  const byNumber = new Map(
    [...chunks].map((chunk) => [Number(chunk.name.slice(STATE_FIELD.length)), chunk]),
  );
  let expected = 1;
  let missing: number | undefined;
  for (const [number, chunk] of [...byNumber].sort(([first], [second]) => first - second)) {
    // An UpdatePanel leaves the surplus chunks of a longer state behind.
    if (declared && number >= declared) break;
    if (number > expected) missing ??= expected;
    expected = number + 1;
    state.text += chunk.value;
    state.chars += lengthOf(chunk);
  }
  if (declared && expected < declared) missing ??= expected;
  if (missing !== undefined) {
    (state.defects ??= []).push('missing-chunk');
    (state.notes ??= []).push(
      `The state is split, and the chunk ${STATE_FIELD}${missing} is missing.`,
    );
  }
  if (heads.length > 1) {
    (state.defects ??= []).push('duplicate-field');
    (state.notes ??= []).push(
      `The form has ${heads.length} ${STATE_FIELD} fields. The server joins them with a comma and cannot read the result.`,
    );
  }
  return { standard, chunks };
}

/** `standardChars` is undefined where the form has no `__VIEWSTATE` at all. */
function customRole(
  field: FormField,
  standardChars: number | undefined,
): FoundState['role'] | undefined {
  const { name, value } = field;
  const isSystemName = name.startsWith('__');
  const isStateName = STATE_LIKE_NAME.test(name) && !/[$:]/.test(name);
  const isVacant = !standardChars;
  if (textStartsLikeState(value)) {
    const outweighsStub = isVacant || (standardChars < STUB_CHARS && value.length > standardChars);
    return outweighsStub && (isSystemName || isStateName || (isVacant && !/[$:]/.test(name)))
      ? 'page'
      : 'control';
  }
  // With no content to go by, only Web Forms' own habits of naming are trusted.
  if (!isVacant || value === '' || (standardChars === undefined && !(isSystemName && isStateName)))
    return undefined;
  if (looksLikeServerKey(value)) return isSystemName || isStateName ? 'key' : undefined;
  if (!isStateName) return undefined;
  const { bytes, invalidAt } = decodeBase64(value.slice(0, 4096));
  const isCiphertext = invalidAt === undefined && bytes.length >= 32 && looksEncrypted(bytes);
  return (isCiphertext && !/key|id$/i.test(name)) || value.length > MAX_KEY_CHARS ? 'page' : 'key';
}
