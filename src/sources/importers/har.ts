import { decodeBase64 } from '../../codec/base64.ts';
import type { UnpackBudget } from '../../codec/unpack-budget.ts';
import { encodeUtf8 } from '../../lib/bytes.ts';
import { asList, asNumber, asObject, asText, type JsonObject } from '../../lib/json.ts';
import { decodePercent } from '../../lib/percent.ts';
import type { FormField } from '../../model/field.ts';
import { unpackedText } from './packed-body.ts';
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
  /** It has the header of an UpdatePanel's post, which before ASP.NET 3.5 SP1 is the only sign of one. */
  isFromPanel?: boolean;
  responseText: string;
  /** The response's Content-Encoding, where that cannot be unpacked here. */
  unreadEncoding?: string;
}

/** In order of time. Undefined if the JSON is no HAR, nor some of a HAR's entries. It throws once its bodies overrun the budget. */
export function readHarEntries(json: unknown, budget: UnpackBudget): HarEntry[] | undefined {
  const copied = [asObject(json).entries ?? json].flat();
  const isEntry = (each: unknown): boolean =>
    asObject(asObject(each).response).content !== undefined &&
    asObject(asObject(each).request).url !== undefined;
  const entries =
    asObject(asObject(json).log).entries ?? (copied.some(isEntry) ? copied : undefined);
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
    location: asText(response.redirectURL) || header(response, 'location'),
    isFromPanel: header(request, PANEL_HEADER) !== undefined,
    durationMs: (asNumber(entry.time) ?? -1) >= 0 ? Math.round(entry.time as number) : undefined,
    isFromCache: Boolean(entry._fromCache),
    networkError: asText(response._error) ?? '',
    fields: fields.length > 0 ? fields : undefined,
    bodyBytes: statedBytes > 0 ? statedBytes : encodeUtf8(body).length || undefined,
    isMultipart: /multipart/i.test(asText(post.mimeType) ?? ''),
    responseText: isAsset(asText(content.mimeType)) ? '' : contentText(content, budget),
  };
}

export const PANEL_HEADER = 'x-microsoftajax';

function header({ headers }: JsonObject, wanted: string): string | undefined {
  return asText(
    asList(headers)
      .map(asObject)
      .find(({ name }) => asText(name)?.toLowerCase() === wanted)?.value,
  );
}

export function isAsset(mimeType = ''): boolean {
  return /^(image|font|video|audio)\/|javascript|css/i.test(mimeType);
}

function contentText({ text, encoding }: JsonObject, budget: UnpackBudget): string {
  const content = asText(text) ?? '';
  return encoding === 'base64'
    ? unpackedText(decodeBase64(content.replace(/\s/g, '')).bytes, budget)
    : content;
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
