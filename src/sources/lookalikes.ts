import { decodeBase64 } from '../codec/base64.ts';
import { decompress, guessCompression } from '../codec/compression.ts';
import { readings } from '../codec/repair.ts';
import { startsWithBytes } from '../lib/bytes.ts';
import type { FormField } from '../model/field.ts';

const JSF = 'JavaServer Faces (JSF)';
const VISUALFORCE = 'Salesforce Visualforce';
const LOOKALIKES: readonly [RegExp, string][] = [
  [/(javax|jakarta)\.faces\.ViewState/i, JSF],
  [/com\.salesforce\.visualforce\.ViewState/i, VISUALFORCE],
];
const JAVA_STREAM = [0xac, 0xed, 0x00, 0x05];

/** The framework that a field belongs to, if it has "ViewState" in its name and is not ASP.NET's. */
export function lookalikeOf(fieldName: string): string | undefined {
  return LOOKALIKES.find(([pattern]) => pattern.test(fieldName))?.[1];
}

/** The same for a value that comes without its field's name. */
export function lookalikeOfValue(text: string): string | undefined {
  if (/^-?\d{5,20}(:|%3A)-?\d{5,20}$/i.test(text)) return JSF;
  if (/^i(:|%3A)AAAA/i.test(text)) return VISUALFORCE;
  const [head] = readings(text.slice(0, 2048));
  const { bytes } = decodeBase64(head.text);
  const content = guessCompression(bytes) === 'gzip' ? decompress(bytes, 'gzip').bytes : bytes;
  return startsWithBytes(content, JAVA_STREAM) ? JSF : undefined;
}

export function lookalikeMessage(framework: string): string {
  return `This is ${framework} state, not ASP.NET view state. It is a different format, which ViewState Lens does not read.`;
}

export function explainNoState(kind: string, fields: readonly FormField[]): string {
  const framework = fields.map((field) => lookalikeOf(field.name)).find(Boolean);
  return framework
    ? lookalikeMessage(framework)
    : `This ${kind} holds no ASP.NET view state: it has no __VIEWSTATE field, and no other field with state in it.`;
}
