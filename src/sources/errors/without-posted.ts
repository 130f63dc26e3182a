import type { FormField } from '../../model/field.ts';
import type { ServerException } from '../../model/server-error.ts';

const WORD = /[\p{L}\p{N}]+/gu;
/** A word this long is an echo also where it is only a part of what was posted. */
const TELLING_CHARS = 6;
const WRITTEN_BY_SERVER = /^__(VIEWSTATE|EVENTVALIDATION|EVENTTARGET|ASYNCPOST)/i;

/** For a file, whose own message may go into a report once every word that was posted is out of it. */
export function withoutPosted(
  exception: ServerException | undefined,
  fields: readonly FormField[],
): ServerException | undefined {
  if (!exception?.ownMessage) return exception;
  const posted = fields
    .flatMap(({ name, value }) => (WRITTEN_BY_SERVER.test(name) ? [] : [value]))
    .join('\n')
    .toLowerCase();
  const words = new Set(posted.match(WORD));
  const isEcho = (word: string): boolean =>
    words.has(word) ||
    (word.length >= TELLING_CHARS && posted.includes(word)) ||
    [...words].some((each) => each.length >= TELLING_CHARS && word.includes(each));
  const message = exception.ownMessage
    .replace(WORD, (word) => (isEcho(word.toLowerCase()) ? '…' : word))
    .replace(/…[^\p{L}\p{N}'"]*…/gu, '…');
  return { ...exception, message };
}
