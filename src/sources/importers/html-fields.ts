import { scanMarkup } from '../../lib/markup.ts';

/** The name and type of each field in some markup. */
export function readHtmlFields(html: string): { name: string; type: string }[] {
  const fields: { name: string; type: string }[] = [];
  scanMarkup(html, {
    wantsFieldsOnly: true,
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

/** The values of each `<select>`. One with an option that has only its text is left out. */
export function readOptions(html: string): Map<string, Set<string>> {
  const lists = new Map<string, Set<string>>();
  let list: string | undefined;
  scanMarkup(html, {
    wantsFieldsOnly: true,
    open(tag, attributes) {
      if (tag === 'select' && (list = attributes.get('name'))) lists.set(list, new Set());
      if (tag !== 'option' || !list) return;
      if (attributes.has('value')) lists.get(list)?.add(attributes.get('value')!);
      else lists.delete(list);
    },
    close: (tag) => void (tag === 'select' && (list = undefined)),
  });
  return lists;
}
