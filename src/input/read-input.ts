import { base64Length, encodeBase64 } from '../codec/base64.ts';
import { decompress, guessCompression } from '../codec/compression.ts';
import { asDecodeError } from '../codec/errors.ts';
import { LIMIT_MESSAGES, LIMITS } from '../codec/limits.ts';
import { looksEncrypted } from '../codec/recognize.ts';
import { UnpackBudget } from '../codec/unpack-budget.ts';
import { startsLikeState } from '../codec/unwrap.ts';
import { diagnoseAll } from '../diagnosis/diagnose.ts';
import { diagnoseAlone } from '../diagnosis/error-alone.ts';
import { encodeUtf8 } from '../lib/bytes.ts';
import { decodeText } from '../lib/text-encoding.ts';
import { hasFailed, type Failure } from '../model/exchange.ts';
import type { Input } from '../model/input.ts';
import { isErrorRedirect } from '../model/redirect.ts';
import { readReportEnd, startsLikeReport } from '../report/read.ts';
import { readFiddlerEntries, sniffFiddler } from '../sources/importers/fiddler.ts';
import {
  entryOf,
  headerOf,
  isHttpMessage,
  readHttpMessages,
  type HttpMessage,
} from '../sources/importers/http-message.ts';
import { readBody } from '../sources/importers/post-body.ts';
import { orEmbedded } from './embedded-state.ts';
import { fromFields } from './from-fields.ts';
import { readText } from './read-text.ts';
import { fromRecording } from './recording.ts';

/** A response may be compressed inside a file that is compressed. Nothing real goes deeper. */
const MAX_NESTING = 3;
const SAMPLE_BYTES = 1024;
const OTHER_FILES = /^.?(PNG|GIF8|%PDF|RIFF|ELF|MZ)|^.{6}(JFIF|Exif)/s;

/** Finds the states in a file or a paste, whatever it is. It never throws on bad input. */
export function readInput(content: Uint8Array | string): Input {
  if (content.length > LIMITS.fileBytes) return tooLargeInput(content.length);
  const bytes = typeof content === 'string' ? encodeUtf8(content) : content;
  const budget = new UnpackBudget(bytes.length, LIMITS.unpackedBytes);
  try {
    return (
      (startsLikeReport(bytes) && readReportEnd(bytes)) || readBytes(bytes, budget, MAX_NESTING)
    );
  } catch (error) {
    return tooLargeInput(bytes.length, asDecodeError(error).message);
  }
}

export function tooLargeInput(size: number, limit = LIMIT_MESSAGES.fileBytes): Input {
  return { kind: 'file', states: [{ text: '', chars: size, role: 'page', overLimit: limit }] };
}

function readBytes(bytes: Uint8Array, budget: UnpackBudget, nesting: number): Input {
  const start = decodeText(bytes.subarray(0, SAMPLE_BYTES));
  const fiddler = sniffFiddler(bytes);
  if (fiddler) return fromFiddler(bytes, fiddler.hasPassword, budget);
  const isWide = start.encoding?.startsWith('UTF-16') === true;
  if (nesting > 0 && isHttpMessage(start.text))
    return fromHttp(isWide ? encodeUtf8(decodeText(bytes).text) : bytes, budget, nesting - 1);
  const isBinary = !isWide && isBinaryData(bytes.subarray(0, SAMPLE_BYTES));
  if ((isBinary || /^[tplh]</.test(start.text)) && startsLikeState(bytes)) return rawState(bytes);
  if (isBinary) return fromOtherBinary(bytes, start.text, budget, nesting);
  const { text, encoding } = decodeText(bytes);
  // DOS tools end a file with Ctrl+Z, and a buffer may be padded with zeros.
  const padding = text.slice(-SAMPLE_BYTES).match(/\p{Cc}*$/u)![0].length;
  const input = readText(text.slice(0, text.length - padding), budget);
  if (encoding)
    for (const state of input.states)
      state.notes = [`The file was read as ${encoding}.`, ...(state.notes ?? [])];
  return input;
}

function fromFiddler(bytes: Uint8Array, hasPassword: boolean, budget: UnpackBudget): Input {
  const kind = 'Fiddler archive';
  if (!hasPassword) return fromRecording(readFiddlerEntries(bytes, budget), kind);
  const message =
    'This Fiddler archive has a password. Open it in Fiddler, and save it again without one.';
  return { kind, states: [], isUnreadable: true, message };
}

function isBinaryData(sample: Uint8Array): boolean {
  const controls = sample.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1a)).length;
  return sample[0] === 0xff || controls > sample.length / 100;
}

function fromOtherBinary(
  bytes: Uint8Array,
  start: string,
  budget: UnpackBudget,
  nesting: number,
): Input {
  const compression = guessCompression(bytes);
  const inner = nesting > 0 ? decompress(bytes, compression, budget) : undefined;
  if (inner?.failure?.reason === 'too-large') throw inner.failure;
  if (inner?.bytes.length && (!inner.failure || compression !== 'deflate'))
    return readBytes(inner.bytes, budget, nesting - 1);
  // A multipart body may start with an uploaded file.
  if (start.startsWith('--')) return readText(decodeText(bytes).text, budget);
  if (bytes.length % 4 === 0 && looksEncrypted(bytes) && !OTHER_FILES.test(start))
    return rawState(bytes);
  return {
    kind: 'binary file',
    states: [],
    message: 'This is a binary file with no ASP.NET view state in it.',
  };
}

function rawState(bytes: Uint8Array): Input {
  const chars = base64Length(bytes.length);
  const text = chars > LIMITS.fieldChars ? '' : encodeBase64(bytes);
  return {
    kind: 'raw bytes',
    states: [
      {
        text,
        chars,
        role: 'page',
        notes: ['The file holds raw bytes; its size is given as base64.'],
      },
    ],
  };
}

function fromHttp(bytes: Uint8Array, budget: UnpackBudget, nesting: number): Input {
  let lastUrl: string | undefined;
  const messages = readHttpMessages(bytes);
  const inputs = messages.map(({ isRequest, url = lastUrl, body }) => {
    lastUrl = url;
    const posted = isRequest && (decodeText(body).text.trim() || (url?.split('?')[1] ?? ''));
    const input =
      posted === false
        ? readBytes(body, budget, nesting)
        : orEmbedded(fromFields('HTTP request', readBody(posted)), posted);
    return { ...input, states: input.states.map((state) => ({ ...state, url })) };
  });
  const states = inputs.flatMap((input) => input.states);
  return {
    kind: 'HTTP message',
    states,
    isSequence: inputs.length > 1,
    failure:
      lastFailure(messages, budget) ??
      inputs.findLast(({ failure }) => failure)?.failure ??
      hiddenFailure(messages.at(-1)),
    message:
      states.length > 0
        ? undefined
        : messages.at(-1)?.body.length
          ? inputs.at(-1)?.message
          : 'This HTTP message has no body, and so no view state.',
  };
}

/** A response that comes without its request. */
function hiddenFailure(response: HttpMessage | undefined): Failure | undefined {
  return isErrorRedirect(headerOf(response, 'Location'))
    ? diagnoseAlone({ error: 'other' })
    : undefined;
}

function lastFailure(messages: HttpMessage[], budget: UnpackBudget): Failure | undefined {
  const answerTo = (at: number): HttpMessage | undefined =>
    messages.slice(at + 1, at + 3).find(({ httpStatus }) => httpStatus !== 100);
  const entries = messages.flatMap((message, at) =>
    message.isRequest && answerTo(at)?.httpStatus
      ? [{ ...entryOf(message, answerTo(at), budget), time: at }]
      : [],
  );
  const { exchanges = [], states } = fromRecording(entries);
  const { error = 'other', diagnosis } =
    diagnoseAll(exchanges, states, false).findLast(hasFailed) ?? {};
  return diagnosis && { error, diagnosis };
}
