import { asObject, asText, parseJson, type JsonObject } from '../../lib/json.ts';
import { scanMarkup, type Attributes } from '../../lib/markup.ts';
import type { FormField } from '../../model/field.ts';

/** The posted form in an ELMAH error's XML or JSON. Undefined for any other text. */
export function readElmahForm(text: string): FormField[] | undefined {
  const entry = jsonEntry(text);
  if (entry)
    return Object.entries(asObject(entry.form)).flatMap(([name, values]) =>
      [values].flat().map((value) => ({ name, value: asText(value) ?? '' })),
    );
  if (!isElmah(text)) return undefined;
  const fields: FormField[] = [];
  let isInForm = false;
  let name = '';
  scanMarkup(
    text,
    {
      open(tag, attributes, selfClosing) {
        if (tag === 'form') isInForm = !selfClosing;
        if (tag === 'item') name = attributes.get('name') ?? '';
        if (tag === 'value' && isInForm)
          fields.push({ name, value: attributes.get('string') ?? '' });
      },
      close: (tag) => void (isInForm &&= tag !== 'form'),
    },
    true,
  );
  return fields;
}

/** The exception in an ELMAH error, as text. */
export function readElmahError(text: string): string | undefined {
  const entry = jsonEntry(text);
  if (entry)
    return `${asText(entry.type)}: ${asText(entry.message)}\n${asText(entry.detail) ?? ''}`;
  if (!isElmah(text)) return undefined;
  let error: string | undefined;
  const open = (_: string, attributes: Attributes): void => {
    const [type = '', message = '', detail = ''] = ['type', 'message', 'detail'].map((name) =>
      attributes.get(name),
    );
    error ??= `${type}: ${message}\n${detail}`;
  };
  scanMarkup(text, { open, close: () => undefined }, true);
  return error;
}

function jsonEntry(text: string): JsonObject | undefined {
  const members =
    text.startsWith('{') && /"message"/i.test(text)
      ? Object.entries(asObject(parseJson(text)))
      : [];
  const entry = Object.fromEntries(members.map(([name, value]) => [name.toLowerCase(), value]));
  return asText(entry.type) && asText(entry.message) ? entry : undefined;
}

function isElmah(text: string): boolean {
  return /^(<\?xml[^>]*>\s*)?<error\s/.test(text.slice(0, 200));
}
