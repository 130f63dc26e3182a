import { MAX_FIELDS, type FormField } from '../../model/field.ts';

const FIRST_PART = /^(--[^\r\n]{1,200}?)[ \t]*[\r\n]+Content-/im;

export function isMultipart(text: string): boolean {
  return (
    FIRST_PART.test(text.slice(0, 4096)) &&
    /Content-Disposition:\s*form-data/i.test(text.slice(0, 4096))
  );
}

/** An uploaded file gives only its length. */
export function readMultipart(body: string): FormField[] {
  const boundary = FIRST_PART.exec(body.slice(0, 4096))![1];
  return body.split(boundary, MAX_FIELDS).flatMap((part) => {
    const blank = /(?:\r\n|\n|\r(?!\n)){2}/.exec(part);
    const headers = part.slice(0, Math.min(blank?.index ?? Infinity, 2048));
    const name = /[;\s]name="?([^";\r\n]*)/i.exec(headers)?.[1];
    if (name === undefined) return [];
    const value = blank
      ? part.slice(blank.index + blank[0].length).replace(/(\r\n|\n|\r)$/, '')
      : '';
    return [
      /filename=/i.test(headers) ? { name, value: '', chars: value.length } : { name, value },
    ];
  });
}
