import { decodeBase64 } from '../../codec/base64.ts';
import { UnpackBudget } from '../../codec/unpack-budget.ts';
import { asList, asNumber, asObject, asText, type JsonObject } from '../../lib/json.ts';
import { isAsset, type HarEntry } from './har.ts';
import { unpackedText } from './packed-body.ts';
import { readBody } from './post-body.ts';

// The requests that a test has recorded, as VCR, vcrpy, Betamax and their kin write them.

export function looksLikeYamlCassette(text: string): boolean {
  return /^[ -]{0,20}request:\s/m.test(text.slice(0, 4096)) && /^ {0,20}response:\s/m.test(text);
}

/** Undefined if the data is no cassette. */
export function readCassetteEntries(data: unknown, budget: UnpackBudget): HarEntry[] | undefined {
  const { http_interactions: ofVcr, interactions } = asObject(data);
  const pairs = asList(ofVcr ?? interactions ?? data)
    .map(asObject)
    .filter(({ request, response }) => request && response);
  if (pairs.length === 0) return undefined;
  return pairs.map((pair, at) => {
    const [request, response] = [asObject(pair.request), asObject(pair.response)];
    const fields = readBody(bodyText(request, budget));
    const status =
      asObject(response.status).code ?? response.status_code ?? response.code ?? response.status;
    return {
      // Their times are in whole seconds at best, so the order is kept by the milliseconds.
      time: (Date.parse(asText(pair.recorded_at) ?? '') || 0) + at,
      url: asText(request.uri ?? request.url) ?? '',
      httpStatus: Number(asText(status) ?? asNumber(status)) || undefined,
      location: header(response, 'location'),
      networkError: '',
      fields: fields.length > 0 ? fields : undefined,
      isMultipart: /multipart/i.test(header(request, 'content-type') ?? ''),
      responseText: isAsset(header(response, 'content-type')) ? '' : bodyText(response, budget),
    };
  });
}

function header({ headers }: JsonObject, wanted: string): string | undefined {
  const [, value] =
    Object.entries(asObject(headers)).find(([name]) => name.toLowerCase() === wanted) ?? [];
  return asText([value].flat()[0]);
}

function bodyText(message: JsonObject, budget: UnpackBudget): string {
  const body = message.body ?? message.content;
  const content = asObject(body).string ?? body;
  const base64 = asText(asObject(body).base64_string ?? asObject(content).base64);
  return base64
    ? unpackedText(
        decodeBase64(base64.replace(/\s/g, '')).bytes,
        budget,
        header(message, 'content-encoding'),
      )
    : (asText(content) ?? '');
}
