// Reads the exception out of an error page, an UpdatePanel's error record or a log entry.
import { sha256 } from '@noble/hashes/sha2.js';
import { encodeUtf8, toHex } from '../../lib/bytes.ts';
import { clip } from '../../lib/format.ts';
import { scanMarkup } from '../../lib/markup.ts';
import type { Echo, ServerError, ServerException } from '../../model/server-error.ts';
import { readLoggedStates } from '../importers/log.ts';
import { errorIn } from './error-kind.ts';

export interface ShownError {
  error: ServerError;
  exception?: ServerException;
}

const SEARCHED_CHARS = 200_000;
const MESSAGE_CHARS = 300;
const TYPE = String.raw`(?:[A-Za-z_]\w{0,80}\.){0,10}\w{0,80}Exception`;
/** The best first: a log entry's own fields, the page's details with the full name, and the stack's last entry. */
const TYPE_AND_MESSAGE = [
  new RegExp(String.raw`Exception type:\s*(${TYPE})\s*Exception message:[ \t]*(.*)`, 'i'),
  new RegExp(
    String.raw`(?<![\w.])(?=\w{1,80}\.)(?!System\.Web\.HttpUnhandled|Sys\.)(${TYPE})(?: \(0x[0-9A-F]{8}\))?(?::|[ \t]*\r?\n)\s{0,20}(.*)`,
  ),
  new RegExp(
    String.raw`\[(?!ViewStateException|HttpUnhandled)(${TYPE})(?: \(0x[0-9A-F]{8}\))?\]?: ?(.*?)\]?$`,
    'm',
  ),
];

/** The start of each of .NET's messages. It is fixed but for the names that the group takes. */
const FIXED = [
  /Validation of viewstate MAC failed\./,
  /Unable to validate data\./,
  /The state information is invalid for this page and might be corrupted\./,
  /Invalid viewstate(?:: Missing field: (__VIEWSTATE\d{0,7}))?\./,
  /Viewstate verification failed\./,
  /Invalid postback or callback argument\./,
  /Failed to load viewstate\./,
  /Maximum request length exceeded\./,
  /The maximum number of form, query string, or posted file items has already been read from the request\./,
  /Operation is not valid due to the current state of the object\./,
  /A potentially dangerous Request\.Form value was detected from the client/,
  /Object reference not set to an instance of an object\.?/,
  /Type '([\w.+`]{1,200})' in Assembly '[\w.,= -]{1,300}' is not marked as serializable\./,
];
/** Where the rest of a message names something. The value beside each is left out. */
const SUBJECTS: Partial<Record<ServerError, RegExp>> = {
  'request-validation': /\(([\w$:.-]{1,300})="/,
  'too-many-fields': /current value of (\d{1,10})/,
  'not-serializable':
    /Type '([\w.+`[\],= -]{1,600})' in Assembly|' of type '([\w.+`[\],= -]{1,600}?)\.?'/,
};
/** What customErrors puts in a message's place. */
const HIDING =
  /^(There was an error in the callback\.)?$|^An unknown error occurred while processing the request/;
/** In a log's one line, the request's data can follow the message. */
const AFTER_MESSAGE = /",\s*"|\b(cookies?|form|authorization|headers)["']?\s?[:=]/i;

/** With `isMessage` the text is the exception's message alone, as an UpdatePanel or a callback gets it. */
export function readError(content: string, isMessage = false): ShownError {
  const whole =
    !isMessage && /<(html|body|h2|pre|!doctype)\b/i.test(content) ? plainText(content) : content;
  // A state's echo can be megabytes long, and the message may follow it.
  const text = whole.replace(/[\w+/=]{400,}/g, '…').slice(0, SEARCHED_CHARS);
  const error = errorIn(text);
  const [, type, said = isMessage ? text.trim().split(/[\r\n]/)[0] : ''] =
    TYPE_AND_MESSAGE.map((pattern) => pattern.exec(text)).find(
      (match) => match && (!isMessage || match.index === 0),
    ) ?? [];
  const fixed = [said, ...(error === 'other' ? [] : [text])]
    .flatMap((each) => FIXED.map((pattern) => pattern.exec(each)))
    .find((match) => match && (error !== 'other' || match.index === 0));
  const named = SUBJECTS[error]?.exec(text)?.slice(1).find(Boolean) ?? fixed?.[1];
  // A generic type's arguments come with their assemblies.
  const subject = named?.replace(/, [\w.-]+, Version=[^\]]*/g, '');
  const message =
    error === 'not-serializable' && !fixed && subject
      ? `Error serializing a value of type '${subject}'.`
      : fixed?.[0];
  const ownMessage =
    message || HIDING.test(said.trim())
      ? undefined
      : clip(
          said
            .slice(0, MESSAGE_CHARS * 8)
            .split(AFTER_MESSAGE)[0]
            .trim(),
          MESSAGE_CHARS,
        );
  const exception = {
    type,
    message,
    subject,
    ownMessage,
    hasOwnMessage: ownMessage ? true : undefined,
    echo: echoIn(whole),
  };
  return { error, exception: Object.values(exception).some(Boolean) ? exception : undefined };
}

/** Comments stay, since ASP.NET repeats the whole exception in one. */
export function plainText(html: string): string {
  const pieces: string[] = [];
  let isStyle = false;
  const boundary = (tag: string, opens: boolean): void => {
    if (tag === 'style' || tag === 'script') isStyle = opens;
    if (/^(br|p|div|h\d|pre|td|tr|title|li)$/.test(tag)) pieces.push('\n');
  };
  scanMarkup(html, {
    open: (tag) => boundary(tag, true),
    close: (tag) => boundary(tag, false),
    text: (text) => void (isStyle || pieces.push(text)),
    comment: (text) => void pieces.push(`\n${text}\n`),
  });
  return pieces.join('');
}

export function digestOf(text: string): string {
  return toHex(sha256(encodeUtf8(text.replaceAll(' ', '+'))).subarray(0, 8));
}

function echoIn(text: string): Echo | undefined {
  const [logged] = readLoggedStates(text);
  if (!logged) return undefined;
  const { value, isShortened } = logged;
  return {
    chars: value.length,
    digest: digestOf(value),
    hasSpaces: value.includes(' '),
    isShortened,
  };
}
