import { decodeField, textStartsLikeState } from '../../codec/field.ts';
import { scanMarkup } from '../../lib/markup.ts';
import { STATE_FIELD, type FormField } from '../../model/field.ts';

export interface HtmlForm {
  action?: string;
  fields: FormField[];
}

/** A browser that runs scripts makes no fields of what stands in these. */
const INERT_TAGS = new Set(['template', 'noscript']);

/** Each form's hidden fields. Those outside any form make one more form at the end. */
export function readHtmlForms(html: string): HtmlForm[] {
  const forms: HtmlForm[] = [];
  const loose: HtmlForm = { fields: [] };
  let current = loose;
  let inertDepth = 0;
  scanMarkup(html + endOfCutField(html), {
    wantsFieldsOnly: true,
    open(tag, attributes) {
      if (INERT_TAGS.has(tag)) inertDepth++;
      if (inertDepth > 0) return;
      // Browsers ignore a form that starts inside another.
      if (tag === 'form' && current === loose)
        forms.push((current = { action: attributes.get('action'), fields: [] }));
      const name = tag === 'input' ? (attributes.get('name') ?? attributes.get('id')) : undefined;
      const type = attributes.get('type')?.toLowerCase();
      const value = attributes.get('value') ?? '';
      if (!name) return;
      if (type === 'hidden') current.fields.push({ name, value, isHidden: true });
      // A pasted tag may have lost its type. Any other input is a text box, which echoes typed text.
      else if (
        name.toUpperCase() === STATE_FIELD ||
        (!type && textStartsLikeState(value) && decodeField(value).status === 'decoded')
      )
        current.fields.push({ name, value });
    },
    close(tag) {
      if (INERT_TAGS.has(tag) && inertDepth > 0) inertDepth--;
      else if (tag === 'form' && inertDepth === 0) current = loose;
    },
  });
  return [...forms, loose];
}

/** A page that is cut short inside a field still has the start of its value. */
function endOfCutField(html: string): string {
  const start = html.lastIndexOf('<');
  const quote = /^<input\b[^>]*?\bvalue\s?=\s?(["'])/i.exec(html.slice(start, start + 500))?.[1];
  return quote && !html.includes('>', start) ? `${quote}>` : '';
}
