import { scanMarkup } from '../../lib/markup.ts';

/** The name and type of each field in some markup. */
export function readHtmlFields(html: string): { name: string; type: string }[] {
  const fields: { name: string; type: string }[] = [];
  scanMarkup(html, {
    open(tag, attributes) {
      const name = attributes.get('name');
      if (name === undefined || !/^(input|select|textarea|button)$/.test(tag)) return;
      fields.push({
        name,
        type: tag === 'input' ? (attributes.get('type') ?? 'text').toLowerCase() : tag,
      });
    },
    close: () => undefined,
  });
  return fields;
}
