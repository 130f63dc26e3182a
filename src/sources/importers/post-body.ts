import { decodePercent } from '../../lib/percent.ts';
import { MAX_FIELDS, type FormField } from '../../model/field.ts';
import { isMultipart, readMultipart } from './multipart.ts';

/** The fields of a urlencoded or multipart body. */
export function readBody(body: string): FormField[] {
  if (isMultipart(body)) return readMultipart(body);
  return body
    .trim()
    .split('&', MAX_FIELDS)
    .flatMap((pair) => {
      const equals = pair.indexOf('=');
      return equals < 0
        ? []
        : [
            {
              name: decodePercent(pair.slice(0, equals), ' '),
              value: decodePercent(pair.slice(equals + 1), ' '),
            },
          ];
    });
}
