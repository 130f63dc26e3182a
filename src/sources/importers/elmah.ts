import { scanMarkup } from '../../lib/markup.ts';
import type { FormField } from '../../model/field.ts';

/** The posted form in an ELMAH error's XML. Undefined for any other text. */
export function readElmahForm(text: string): FormField[] | undefined {
  if (!/^(<\?xml[^>]*>\s*)?<error\s/.test(text.slice(0, 200))) return undefined;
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
