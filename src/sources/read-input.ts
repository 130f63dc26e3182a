import { findStates } from './form-states.ts';
import { readHtmlForms } from './html-forms.ts';
import { explainNoState } from './lookalikes.ts';
import type { Input } from './model.ts';
import { readUrlEncoded } from './urlencoded.ts';

export function readInput(content: Uint8Array | string): Input {
  const text = (typeof content === 'string' ? content : new TextDecoder().decode(content)).trim();
  if (/<\w/.test(text)) {
    const forms = readHtmlForms(text);
    const states = forms
      .flatMap((form) => findStates(form.fields))
      .map((state) => ({ ...state, html: text, pageChars: text.length }));
    return {
      kind: 'saved page',
      states,
      message:
        states.length > 0
          ? undefined
          : explainNoState(
              'page',
              forms.flatMap((form) => form.fields),
            ),
    };
  }
  if (/=[^=]/.test(text)) {
    const fields = readUrlEncoded(text);
    const states = findStates(fields);
    return {
      kind: 'postback body',
      states,
      message: states.length > 0 ? undefined : explainNoState('body', fields),
    };
  }
  return { kind: 'bare value', states: [{ text, chars: text.length, role: 'page' }] };
}
