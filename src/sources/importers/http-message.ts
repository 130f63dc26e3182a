import type { UnpackBudget } from '../../codec/unpack-budget.ts';
import { concatBytes, decodeUtf8 } from '../../lib/bytes.ts';
import { isAsset, PANEL_HEADER, type HarEntry } from './har.ts';
import { unpackedText } from './packed-body.ts';
import { readBody } from './post-body.ts';

export interface HttpMessage {
  isRequest: boolean;
  url?: string;
  httpStatus?: number;
  /** Its first line and its headers. */
  head: string;
  /** Freed of chunked transfer coding, but perhaps still compressed. */
  body: Uint8Array;
}

const REQUEST_LINE = /^\s*(?:GET|POST|PUT) (\S+) HTTP\/[\d.]+[ \t]*[\r\n]/;
const STATUS_LINE = /^\s*HTTP\/[\d.]+ \d{3}\b/;
const HEAD_BYTES = 64 * 1024;
/** One character for each byte, so that places in the text are places in the bytes. */
const byteText = new TextDecoder('windows-1252');

export function isHttpMessage(start: string): boolean {
  return REQUEST_LINE.test(start) || STATUS_LINE.test(start);
}

/** A request, a response, or several after one another as a proxy saves them. */
export function readHttpMessages(bytes: Uint8Array): HttpMessage[] {
  const text = byteText.decode(bytes);
  const starts = [
    0,
    ...Array.from(
      text.matchAll(/HTTP\/[\d.]{1,3} \d{3}\b|^(?:GET|POST) \S{1,8000} HTTP\//gm),
      ({ index }) => index,
    ),
  ];
  const isStart = (at: number): boolean =>
    at === 0 || /^[^\r\n]*[\r\n]+[\w-]+:/.test(text.slice(at, at + 9000));
  return [...new Set(starts)]
    .filter(isStart)
    .map((start, at, all) => readHttpMessage(bytes.subarray(start, all[at + 1])));
}

export function readHttpMessage(bytes: Uint8Array): HttpMessage {
  const message = byteText.decode(bytes.subarray(0, HEAD_BYTES));
  const blank = /\S[ \t]*(?:\r\n|\n|\r(?!\n)){2}/.exec(message);
  const head = message.slice(0, blank ? blank.index + 1 : undefined);
  const body = bytes.subarray(blank ? blank.index + blank[0].length : message.length);
  if (
    /^HTTP\/[\d.]+ 100\b/.test(head) &&
    /^HTTP\/[\d.]+ [2-5]/.test(byteText.decode(body.subarray(0, 12)))
  )
    return readHttpMessage(body);
  const target = REQUEST_LINE.exec(message)?.[1];
  const host = /^Host:\s*(\S+)/im.exec(head)?.[1];
  return {
    isRequest: target !== undefined,
    httpStatus: Number(STATUS_LINE.exec(message)?.[0].slice(-3)) || undefined,
    head,
    url: target?.startsWith('/') && host ? `http://${host}${target}` : target,
    body: /^Transfer-Encoding:\s*chunked/im.test(head) ? (dechunk(body) ?? body) : body,
  };
}

/** Undefined if the body is not chunked after all: tools often join it and keep the header. */
function dechunk(body: Uint8Array): Uint8Array | undefined {
  const chunks: Uint8Array[] = [];
  for (let at = 0; at < body.length;) {
    const line = /^\s*([0-9a-f]{1,8})(;[^\r\n]*)?\r?\n/i.exec(
      decodeUtf8(body.subarray(at, at + 80)),
    );
    if (!line) return chunks.length > 0 ? concatBytes([...chunks, body.subarray(at)]) : undefined;
    const size = parseInt(line[1], 16);
    if (size === 0) break;
    at += line[0].length;
    chunks.push(body.subarray(at, (at += size)));
  }
  return concatBytes(chunks);
}

export function headerOf(message: HttpMessage | undefined, name: string): string | undefined {
  return new RegExp(`^${name}:[ \t]*(.*\\S)`, 'im').exec(message?.head ?? '')?.[1];
}

/** A request and its response, as a HAR file would have them. */
export function entryOf(
  request: HttpMessage,
  response: HttpMessage | undefined,
  budget: UnpackBudget,
): HarEntry {
  const fields = readBody(bodyText(request, budget));
  const encoding = /^(br|zstd)$/i.exec(headerOf(response, 'Content-Encoding') ?? '')?.[0];
  const isPage = response && !isAsset(headerOf(response, 'Content-Type'));
  const responseText = isPage ? bodyText(response, budget) : '';
  // Tools often unpack a body and keep the header.
  const isStillPacked = /[^\P{Cc}\s]/u.test(responseText.slice(0, 200));
  return {
    time: 0,
    url: request.url ?? '',
    httpStatus: response?.httpStatus,
    location: headerOf(response, 'Location'),
    networkError: '',
    isFromPanel: headerOf(request, PANEL_HEADER) !== undefined,
    fields: fields.length > 0 ? fields : undefined,
    bodyBytes: request.body.length || undefined,
    isMultipart: /multipart/i.test(headerOf(request, 'Content-Type') ?? ''),
    ...(encoding && isStillPacked
      ? { responseText: '', unreadEncoding: encoding }
      : { responseText }),
  };
}

function bodyText(message: HttpMessage, budget: UnpackBudget): string {
  return unpackedText(message.body, budget, headerOf(message, 'Content-Encoding'));
}
