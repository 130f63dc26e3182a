import { LIMITS } from '../codec/limits.ts';
import type { FormField } from '../model/field.ts';

export const HIDDEN = 'input[type=hidden i]';
const STATE_NAME = /^_.*(view|v|page)_?state|^(view|v|page)_?state|^__(vs|cs$|eventvalidation)/i;
/** How a payload, gzip, bzip2 and zip start in base64. */
const STATE_START = /^(\/wE|dDw|H4sI|QlpoO|UEsDB)/;
const LONG_BASE64 = /^[\w+/]{24}/;
const TRANSIENT = /^__(EVENT(TARGET|ARGUMENT)|SCROLL|LASTFOCUS|CALLBACK|RequestVerif)/i;
/** A message cannot be much longer than the longest field that is read. */
const MESSAGE_CHARS = LIMITS.fieldChars + 1_000_000;

export function hiddenInputs(): HTMLInputElement[] {
  // Half the cost of a selector, and the browser keeps the list for the next look.
  return [...document.getElementsByTagName('input')].filter(({ type }) => type === 'hidden');
}

export function holdsState({ name, value }: HTMLInputElement): boolean {
  return (
    STATE_NAME.test(name) ||
    STATE_START.test(value) ||
    (name.startsWith('__') && !TRANSIENT.test(name) && LONG_BASE64.test(value))
  );
}

/** The hidden inputs that may hold state, by form. The background decides which of them do. */
export function stateInputs(): Map<HTMLFormElement | null, HTMLInputElement[]> {
  const hidden = hiddenInputs();
  const forms = new Map(
    hidden.filter(holdsState).map(({ form }) => [form, [] as HTMLInputElement[]]),
  );
  for (const input of hidden) {
    const isCandidate =
      holdsState(input) ||
      input.name.startsWith('__') ||
      /state/i.test(input.name) ||
      LONG_BASE64.test(input.value);
    if (isCandidate && !TRANSIENT.test(input.name)) forms.get(input.form)?.push(input);
  }
  return forms;
}

export function readFields(forms: HTMLInputElement[][]): FormField[][] {
  let room = MESSAGE_CHARS;
  return forms.map((inputs) =>
    inputs.map(({ name, value }) => {
      if (value.length > room) return { name, value: value.slice(0, 2048), chars: value.length };
      room -= value.length;
      return { name, value };
    }),
  );
}
