// Fields that stand one to a line, as in the Network panel's Payload tab.
import { MAX_FIELDS, type FormField } from '../../model/field.ts';

const NAME = /^\s*"?([A-Za-z_][\w$.:%-]{0,300}?)"?(?::[ \t]|:$|\t|=(?!=*$)|$)\s*/;
const SYSTEM_NAME = /^[ \t]*"?(__[A-Z]\w+|ja(vax|karta)\.faces\.ViewState)\b/im;

export function hasFieldLines(text: string): boolean {
  return SYSTEM_NAME.test(text);
}

/** `name: value`, `name<tab>value`, `name=value`, or a name with its value on the next line. */
export function readFieldLines(text: string): FormField[] {
  const fields: FormField[] = [];
  const lines = text.split(/\r\n|\n|\r/, MAX_FIELDS);
  const unquoted = (value: string): string => value.trim().replace(/^"([^]*)",?$/, '$1');
  for (let at = 0; at < lines.length; at++) {
    const match = NAME.exec(lines[at]);
    if (!match) continue;
    let value = lines[at].slice(match[0].length);
    const isSystem = match[1].startsWith('__');
    // An empty value leaves no line of its own, so the next line may already be a name.
    const takesNextLine = (line: string): boolean =>
      !SYSTEM_NAME.test(line) && (!isSystem || !/[$:]/.test(line) || match[1] === '__EVENTTARGET');
    if (value === '' && at + 1 < lines.length && takesNextLine(lines[at + 1])) value = lines[++at];
    fields.push({ name: match[1], value: unquoted(value) });
  }
  return fields;
}
