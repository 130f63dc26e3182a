import { scanMarkup } from '../lib/markup.ts';

// What a web.config says about pages. Its key is not among this, and is read only when needed.

/** Makes a user control's file usable as a tag. */
export interface TagRegistration {
  prefix?: string;
  name?: string;
  src?: string;
}

export interface PagesConfig {
  masterPageFile?: string;
  registrations: TagRegistration[];
  /** From a stock class's name to the one that replaces it. */
  mappings: [from: string, to: string][];
  defaultDocuments: string[];
  /** The files to which `configSource` hands these settings. */
  parts: string[];
}

export function scanConfig(text: string): PagesConfig {
  const config: PagesConfig = { registrations: [], mappings: [], defaultDocuments: [], parts: [] };
  const className = (type: string): string => type.split(',')[0].trim().split('.').at(-1)!;
  let isInDocuments = false;
  scanMarkup(text, {
    open(tag, attributes, isEmpty) {
      const [prefix, from, to] = ['tagprefix', 'tagtype', 'mappedtagtype'].map((name) =>
        attributes.get(name),
      );
      if (tag === 'defaultdocument') isInDocuments = !isEmpty;
      if (tag === 'pages') {
        config.masterPageFile ??= attributes.get('masterpagefile');
        if (attributes.has('configsource')) config.parts.push(attributes.get('configsource')!);
      }
      if (tag !== 'add') return;
      if (prefix && attributes.has('src'))
        config.registrations.push({
          prefix,
          name: attributes.get('tagname'),
          src: attributes.get('src'),
        });
      else if (from && to) config.mappings.push([className(from), className(to)]);
      else if (isInDocuments && attributes.has('value'))
        config.defaultDocuments.push(attributes.get('value')!);
    },
    close: (tag) => void (isInDocuments &&= tag !== 'defaultdocument'),
  });
  return config;
}
