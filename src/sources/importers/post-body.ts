import type { FormField } from '../model.ts';
import { isMultipart, readMultipart } from './multipart.ts';
import { readUrlEncoded } from './urlencoded.ts';

export function readBody(body: string): FormField[] {
  return isMultipart(body) ? readMultipart(body) : body.includes('=') ? readUrlEncoded(body) : [];
}
