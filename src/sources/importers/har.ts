import { decodeBase64 } from '../../codec/base64.ts';
import { decompress, guessCompression } from '../../codec/compression.ts';
import type { UnpackBudget } from '../../codec/unpack-budget.ts';
import { encodeUtf8 } from '../../lib/bytes.ts';
import { asList, asNumber, asObject, asText, type JsonObject } from '../../lib/json.ts';
import { decodePercent } from '../../lib/percent.ts';
import { decodeText } from '../../lib/text-encoding.ts';
import type { FormField } from '../../model/field.ts';
import { readBody } from './post-body.ts';

export interface HarEntry {
  time: number;
  url: string;
  httpStatus?: number;
  location?: string;
  durationMs?: number;
  /** The browser answered it from its cache, as for Back. */
  isFromCache?: boolean;
  /** Why no response came, as the browser names it. Empty if one did. */
  networkError: string;
  /** Undefined unless it is a post. */
  fields?: FormField[];
  bodyBytes?: number;
  isMultipart: boolean;
  responseText: string;
}

/** In order of time. Undefined if the JSON is no HAR. It throws once its bodies overrun the budget. */
export function readHarEntries(json: unknown, budget: UnpackBudget): HarEntry[] | undefined {
  const { entries } = asObject(asObject(json).log);
  if (!Array.isArray(entries)) return undefined;
  return entries
    .map((entry) => readEntry(asObject(entry), budget))
    .sort((first, second) => first.time - second.time);
}

function readEntry(entry: JsonObject, budget: UnpackBudget): HarEntry {
  const request = asObject(entry.request);
  const response = asObject(entry.response);
  const post = asObject(request.postData);
  const body = contentText(post, budget);
  const fromText = body ? readBody(body) : [];
  const fields = fromText.length > 0 ? fromText : readParams(asList(post.params).map(asObject));
  const content = asObject(response.content);

  const statedBytes = asNumber(request.bodySize) ?? 0;
  return {
    time: Date.parse(asText(entry.startedDateTime) ?? '') || 0,
    url: asText(request.url) ?? '',
    httpStatus: asNumber(response.status),
    location:
      asText(response.redirectURL) ||
      asText(
        asList(response.headers)
          .map(asObject)
          .find(({ name }) => /^location$/i.test(asText(name) ?? ''))?.value,
      ),
    durationMs: (asNumber(entry.time) ?? -1) >= 0 ? Math.round(entry.time as number) : undefined,
    isFromCache: Boolean(entry._fromCache),
    networkError: asText(response._error) ?? '',
    fields: fields.length > 0 ? fields : undefined,
    bodyBytes: statedBytes > 0 ? statedBytes : encodeUtf8(body).length || undefined,
    isMultipart: /multipart/i.test(asText(post.mimeType) ?? ''),
    responseText: isAsset(asText(content.mimeType)) ? '' : contentText(content, budget),
  };
}

export function isAsset(mimeType = ''): boolean {
  return /^(image|font|video|audio)\/|javascript|css/i.test(mimeType);
}

function contentText({ text, encoding }: JsonObject, budget: UnpackBudget): string {
  const content = asText(text) ?? '';
  if (encoding !== 'base64') return content;
  const { bytes } = decodeBase64(content.replace(/\s/g, ''));
  if (guessCompression(bytes) !== 'gzip') return decodeText(bytes).text;
  // A proxy saves a body as it was sent.
  const unpacked = decompress(bytes, 'gzip', budget);
  if (unpacked.failure?.reason === 'too-large') throw unpacked.failure;
  return decodeText(unpacked.bytes).text;
}

/** Chromium leaves `params` URL-encoded and Firefox does not. */
function readParams(params: JsonObject[]): FormField[] {
  const fields = params.map(({ name, value }) => ({
    name: asText(name) ?? '',
    value: asText(value) ?? '',
  }));
  const isEncoded = fields.some(({ name, value }) =>
    /%[0-9a-f]{2}/i.test(name.startsWith('__') ? value : name),
  );
  return isEncoded
    ? fields.map(({ name, value }) => ({
        name: decodePercent(name, ' '),
        value: decodePercent(value, name.startsWith('__') ? '+' : ' '),
      }))
    : fields;
}
