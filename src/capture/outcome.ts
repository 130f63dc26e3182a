import { decodePercent } from '../lib/percent.ts';
import type { Outcome } from '../model/exchange.ts';
import { valueOf, type FormField } from '../model/field.ts';
import { isErrorRedirect, isSignInRedirect } from '../model/redirect.ts';
import { TEXT_BESIDE_RECORDS } from '../model/server-error.ts';
import { readError } from '../sources/errors/exception.ts';
import { hasStrayText, isDelta, lateDeltaStart, readDelta } from '../sources/importers/delta.ts';
import { isRedirect } from './answer.ts';

// How a post went, from what its response says.

export interface Answer {
  url: string;
  httpStatus?: number;
  /** The Location header. */
  location?: string;
  text?: string;
  /** Who reads the response, if not the browser: ASP.NET's script for UpdatePanels, or its script for callbacks. */
  reader?: 'panel' | 'callback';
  trigger?: string;
}

const KEPT_PARAMETERS = /^(aspxerrorpath|returnurl)$/i;

const MAX_ADDRESS_CHARS = 500;

export function readerOf(fields: readonly FormField[]): Answer['reader'] {
  if (valueOf(fields, '__CALLBACKID') !== undefined) return 'callback';
  return valueOf(fields, '__ASYNCPOST') === 'true' ? 'panel' : undefined;
}

export function outcomeOf(answer: Answer): Outcome {
  const { httpStatus = 200, location, reader } = answer;
  const text = answer.text?.trimStart() ?? '';
  if (isRedirect(httpStatus)) return location ? redirectedTo(location, answer) : {};
  if (httpStatus === 413) return { error: 'request-length' };
  if (httpStatus >= 400) return readError(text);
  if (reader === 'callback' && text.startsWith('e')) return readError(callbackMessage(text), true);
  if (!isDelta(text)) return reader === 'panel' && text !== '' ? notRecords(text) : {};
  if (hasStrayText(text))
    return { error: 'bad-async-response', exception: { subject: TEXT_BESIDE_RECORDS } };
  const records = readDelta(text);
  const [error, redirect] = ['error', 'pageRedirect'].map((wanted) =>
    records.find(({ type }) => type === wanted),
  );
  if (error) return readError(error.content, true);
  // Before ASP.NET 4 the address is not encoded.
  return redirect
    ? redirectedTo(
        /[/?]/.test(redirect.content) ? redirect.content : decodePercent(redirect.content, '+'),
        answer,
      )
    : {};
}

function notRecords(text: string): Outcome {
  const exception = lateDeltaStart(text) > 0 ? { subject: TEXT_BESIDE_RECORDS } : undefined;
  return { error: 'bad-async-response', exception };
}

/** `e`, the message, and with nothing between them the length of the event validation field, `|` and that field. */
function callbackMessage(text: string): string {
  const bar = text.lastIndexOf('|');
  const length = String(text.trimEnd().length - bar - 1);
  return text.slice(1, bar > 0 && text.endsWith(length, bar) ? bar - length.length : undefined);
}

function redirectedTo(location: string, { url, trigger = '' }: Answer): Outcome {
  const base = URL.canParse(url) ? url : 'http://site/';
  if (!URL.canParse(location, base)) return {};
  const target = new URL(location, base);
  const paths = [...target.searchParams].flatMap(([name, value]) =>
    KEPT_PARAMETERS.test(name) ? [`${name}=${value.split(/[?#]/)[0]}`] : [],
  );
  // A session id in the path is a cookie by another name.
  const address =
    `${target.protocol}//${target.host}${target.pathname}${paths.length > 0 ? '?' : ''}${paths.join('&')}`.replace(
      /\/\(\w\([^/]*\)\)/g,
      '',
    );
  const redirect = address.slice(0, MAX_ADDRESS_CHARS);
  const hasFailed =
    isErrorRedirect(redirect) || (isSignInRedirect(redirect, url) && !isSignInLink(trigger));
  return { redirect, error: hasFailed ? 'other' : undefined };
}

/** A LoginStatus goes to the sign-in page on purpose. It is known by the whole words of its own ID. */
function isSignInLink(trigger: string): boolean {
  const id = trigger.split(/[$:]|%24/).findLast((part) => !/^_?ctl\d+$/.test(part)) ?? '';
  return /(^| )(log|sign) ?(in|on|out|off)( |$)/i.test(
    id.replace(/(?<=[a-z])(?=[A-Z])|[\W\d_]+/g, ' '),
  );
}
