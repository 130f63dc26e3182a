import { decodeFound } from '../controls/decode-found.ts';
import type { Input } from '../model/input.ts';
import type { FoundState } from '../model/state.ts';
import { findStates } from '../sources/form-states.ts';
import {
  mayEmbedState,
  readEmbeddedFields,
  unescapeSource,
  withBodiesDecoded,
} from '../sources/importers/embedded.ts';
import { readResponse } from '../sources/importers/response.ts';

// The last resort for a text in which no importer found a sound state.

/** These importers take much for theirs, and source code can mislead them. */
const LOOSE_KINDS = ['list of form fields', 'postback body', 'bare value'];
const SOURCE_MARKS = /[^\w+/=%\s]/;
/** No longer than a variable's name, or a pattern that stands for the value. */
const PLACEHOLDER_CHARS = 60;
const PROBED_CHARS = 10_000;
const FOUND_IN_TEXT = 'The value was picked out of the text around it.';
const NAME_ONLY =
  'It names __VIEWSTATE, but no value of that field was found beside it. If a variable or a placeholder stands there, open the page or the request that fills it.';

export function orEmbedded(input: Input, text: string): Input {
  const [main] = input.states;
  const mayBeMisread =
    main &&
    (LOOSE_KINDS.includes(input.kind) ||
      (input.kind === 'saved page' && hasSourceMarks(main.text)));
  if (input.trace || (main && !mayBeMisread) || !mayEmbedState(text)) return input;
  const own = main && soundness(main);
  if (own === Infinity) return input;
  const states = embeddedStates(text);
  if (states.length > 0 && (own === undefined || soundness(states[0]) > own))
    return input.isUnreadable ? salvaged(input, states) : { kind: 'text', states };
  const isNamed = /__VIEWSTATE/i.test(text) && input.kind !== 'JSON file';
  const isPlaceholder =
    main?.field === undefined || (main.chars < PLACEHOLDER_CHARS && SOURCE_MARKS.test(main.text));
  return isNamed && !own && isPlaceholder ? { ...input, states: [], message: NAME_ONLY } : input;
}

/** What is left of a recording or a report still shows its values, but must not pass for the whole. */
function salvaged({ message }: Input, states: FoundState[]): Input {
  for (const state of states) state.notes = [message!, ...state.notes!];
  return { kind: 'text', states, isUnreadable: true };
}

/** Source code shows at a value's ends or at each of its line breaks, so megabytes need not be read. */
function hasSourceMarks(value: string): boolean {
  return [value.slice(0, PROBED_CHARS), value.slice(-PROBED_CHARS)].some((part) =>
    SOURCE_MARKS.test(part),
  );
}

function embeddedStates(text: string): FoundState[] {
  const plain = withBodiesDecoded(unescapeSource(text));
  const { forms, nameless } = readEmbeddedFields(plain);
  // A request's body may stand twice, as text and as a list of fields.
  const named = forms.flatMap(findStates).filter(({ text }, at, all) => text !== all[at - 1]?.text);
  // Markup also names the controls, so it is preferred where it has the same states.
  const inMarkup = /<input\b/i.test(plain)
    ? readResponse(plain)
        .forms.flat()
        .filter(({ text }) => /^[\w+/=]+$/.test(text))
    : [];
  const states =
    inMarkup.length > 0 && inMarkup.length >= named.length
      ? inMarkup
      : named.length > 0
        ? named
        : nameless.map((value): FoundState => ({ text: value, chars: value.length, role: 'page' }));
  return states.map((state) => ({ ...state, notes: [FOUND_IN_TEXT, ...(state.notes ?? [])] }));
}

/** Of two readings that are not whole, the one that has more of the value is better. */
function soundness(state: FoundState): number {
  const { status, wireBytes } = decodeFound(state);
  if (status === 'decoded' || status === 'server-side' || status === 'too-large') return Infinity;
  return status === 'unrecognized' ? 0 : wireBytes;
}
