import type { FormField } from '../../model/field.ts';
import type { FoundState } from '../../model/state.ts';
import { findStates } from '../form-states.ts';
import { isDelta, lateDeltaStart, readDelta } from './delta.ts';
import { readHtmlForms } from './html-forms.ts';

const UNCLOSED_TITLE =
  'The page’s <title> never closes, so a browser takes all that follows for its text, and would not post this form.';

export interface ResponseContent {
  kind: 'saved page' | 'UpdatePanel response';
  /** It updates parts of a page, and is not a whole one. */
  isPartial?: boolean;
  fields: FormField[];
  /** Each form's states, its main one first. */
  forms: FoundState[][];
}

/** What a server sent: a page, or an UpdatePanel's part of one. */
export function readResponse(text: string, isAsync = false): ResponseContent {
  const start = isDelta(text) ? 0 : isAsync ? lateDeltaStart(text) : -1;
  if (start >= 0) {
    const records = readDelta(text.slice(start));
    const html = records
      .filter(({ type }) => type === 'updatePanel')
      .map(({ id, content }) => `<div id="${id.replaceAll('"', '')}">${content}</div>`)
      .join('');
    const hidden = records
      .filter(({ type }) => type === 'hiddenField')
      .map(({ id, content }) => ({ name: id, value: content, isHidden: true }));
    const fields = [...hidden, ...readHtmlForms(html).flatMap((form) => form.fields)];
    const action = records.find(({ type }) => type === 'formAction')?.content;
    return {
      kind: 'UpdatePanel response',
      isPartial: true,
      fields,
      forms: withPage([findStates(fields)], action ? { html, action } : { html }),
    };
  }
  const forms = readHtmlForms(text);
  if (forms.every(({ fields }) => fields.length === 0) && hasUnclosedTitle(text)) {
    const mended = readResponse(text.replace(/<title/gi, '<b'));
    for (const state of mended.forms.flat()) state.notes = [UNCLOSED_TITLE, ...(state.notes ?? [])];
    return mended;
  }
  const isWholePage = /<(html|body|form)\b/i.test(text);
  const states = forms.map(({ fields, action }) =>
    findStates(fields).map((state) => ({ ...state, action })),
  );
  return {
    kind: 'saved page',
    fields: forms.flatMap((form) => form.fields),
    forms: withPage(states, { html: text, pageChars: isWholePage ? text.length : undefined }),
  };
}

function hasUnclosedTitle(html: string): boolean {
  const start = html.search(/<title[\s>]/i);
  return start >= 0 && !/<\/title[\s>]/i.test(html.slice(start));
}

function withPage(forms: FoundState[][], page: Partial<FoundState>): FoundState[][] {
  return forms
    .filter((states) => states.length > 0)
    .map((states) => states.map((state) => ({ ...state, ...page })));
}
