import type { WebRequest } from 'webextension-polyfill';
import { concatBytes, decodeUtf8 } from '../lib/bytes.ts';
import type { FormField } from '../model/field.ts';
import { readBody } from '../sources/importers/post-body.ts';

/** Web Forms' own fields all start with two underscores, so any other post is left at a glance. */
const SYSTEM_FIELD = /(^|&|name=")__[A-Z]/i;

/** The fields of a post that may be Web Forms', and none of any other. */
export function requestFields(
  body: WebRequest.OnBeforeRequestDetailsTypeRequestBodyType | undefined,
): FormField[] {
  const form = body?.formData as Record<string, (string | ArrayBuffer)[]> | undefined;
  if (form) {
    if (!Object.keys(form).some((name) => name.startsWith('__'))) return [];
    // Values in a legacy code page arrive as bytes.
    return Object.entries(form).flatMap(([name, values]) =>
      values.map((value) => ({
        name,
        value: typeof value === 'string' ? value : decodeUtf8(new Uint8Array(value)),
      })),
    );
  }
  const parts = (body?.raw ?? []).flatMap(({ bytes }) =>
    bytes ? [new Uint8Array(bytes as ArrayBuffer)] : [],
  );
  if (!/^(--|[\w$%.:-]+=)/.test(decodeUtf8(parts[0]?.subarray(0, 400) ?? new Uint8Array())))
    return [];
  const text = decodeUtf8(concatBytes(parts));
  return SYSTEM_FIELD.test(text) ? readBody(text) : [];
}
