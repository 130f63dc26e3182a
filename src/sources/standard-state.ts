// The state in ASP.NET's own field, whole or split into chunks.
import { decodeField, textStartsLikeState } from '../codec/field.ts';
import { lengthOf, STATE_FIELD, valueOf, type FormField } from '../model/field.ts';
import type { FormDefect, FoundState } from '../model/state.ts';

const CHUNK_FIELD = /^__VIEWSTATE\d{1,7}$/i;

/** One state for each `__VIEWSTATE` field, and the fields that were taken for its chunks. */
export function standardStates(fields: readonly FormField[]): {
  standard: FoundState[];
  chunks: Set<FormField>;
} {
  const standard = fields
    .filter((field) => field.name.toUpperCase() === STATE_FIELD)
    .map((head): FoundState => ({
      field: head.name,
      text: head.value,
      chars: lengthOf(head),
      role: 'page',
    }));
  if (standard.length === 0) return { standard, chunks: new Set() };
  const declared = Number(valueOf(fields, '__VIEWSTATEFIELDCOUNT')) || undefined;
  const chunks = fields.filter(
    ({ name, value }) => CHUNK_FIELD.test(name) && (declared || !textStartsLikeState(value)),
  );
  const joined = withChunks(standard[0], chunks, declared);
  if (declared) standard[0] = joined;
  else if (chunks.length > 0 && isMendedBy(joined.text, standard[0].text))
    standard[0] = withDefect(
      joined,
      'missing-chunk',
      'The chunks were joined, but __VIEWSTATEFIELDCOUNT is missing, and without it the server reads only the first.',
    );
  if (standard.length > 1)
    standard[0] = withDefect(
      standard[0],
      'duplicate-field',
      `The form has ${standard.length} ${STATE_FIELD} fields. The server joins them with a comma and cannot read the result.`,
    );
  return { standard, chunks: new Set(chunks) };
}

/** Without a count the server joins nothing. A paste may just lack the count, and then the content shows it. */
function isMendedBy(joined: string, head: string): boolean {
  const isWhole = (text: string): boolean => decodeField(text).status === 'decoded';
  return /^(\/wE|dDw)/.test(head) && !isWhole(head) && isWhole(joined);
}

function withChunks(
  head: FoundState,
  chunks: FormField[],
  declared: number | undefined,
): FoundState {
  const state = { ...head };
  const byNumber = new Map(
    chunks.map((chunk) => [Number(chunk.name.slice(STATE_FIELD.length)), chunk]),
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
  return missing === undefined
    ? state
    : withDefect(
        state,
        'missing-chunk',
        `The state is split, and the chunk ${STATE_FIELD}${missing} is missing.`,
      );
}

function withDefect(state: FoundState, defect: FormDefect, note: string): FoundState {
  return {
    ...state,
    defects: [...(state.defects ?? []), defect],
    notes: [...(state.notes ?? []), note],
  };
}
