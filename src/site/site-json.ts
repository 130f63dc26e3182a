import * as v from 'valibot';
import type { Status } from '../codec/field.ts';
import { parseJson, asObject } from '../lib/json.ts';
import type { Source, Edit } from '../model/declaration.ts';
import type { Risk } from '../model/usage.ts';
import type { Ranking } from './rank.ts';

// A ranking as `site --json` writes it, and as `--baseline` reads it.

const FORMAT = 'viewstate-lens-site';
const VERSION = 1;

export interface SiteJson {
  format: typeof FORMAT;
  version: typeof VERSION;
  pages: { url: string; page?: string; chars: number; status: Status }[];
  controls: {
    title: string;
    id?: string;
    kind?: string;
    certainty?: 'likely';
    source?: Source;
    pages: number;
    /** The page on which it is largest. */
    url: string;
    bytes: number;
    chars: number;
    savesChars?: number;
    risk?: Risk;
    advice?: string;
    edit?: Edit;
  }[];
}

export function siteJson({ pages, controls }: Ranking): SiteJson {
  return {
    format: FORMAT,
    version: VERSION,
    pages: pages.map(({ url, page, chars, status }) => ({ url, page, chars, status })),
    controls: controls
      .toSorted((first, second) => second.bytes - first.bytes)
      .map(({ worst, occurrences, bytes, chars, savesChars }) => {
        const { title, id, kind, isLikely, source, finding } = worst;
        return {
          title,
          id,
          kind,
          certainty: isLikely ? 'likely' : undefined,
          source,
          pages: occurrences.length,
          url: occurrences[0].url,
          bytes,
          chars,
          savesChars,
          risk: finding?.risk,
          advice: finding && `${finding.answer!.change} ${finding.answer!.reason}`,
          edit: finding?.edit,
        };
      }),
  };
}

export function siteJsonText(json: SiteJson): string {
  return `${JSON.stringify(json, undefined, 1)}\n`;
}

const size = v.pipe(v.number(), v.finite(), v.minValue(0));
const storedSite = v.object({
  format: v.literal(FORMAT),
  version: v.literal(VERSION),
  pages: v.array(v.object({ url: v.string(), chars: size })),
  controls: v.optional(
    v.array(
      v.object({
        title: v.optional(v.string()),
        url: v.optional(v.string()),
        pages: v.optional(size),
        chars: v.optional(size),
        source: v.optional(v.object({ file: v.string() })),
      }),
    ),
    [],
  ),
});
export type Baseline = v.InferOutput<typeof storedSite>;

/** A text says why it is none. */
export function readBaseline(text: string): Baseline | string {
  const json = parseJson(text);
  if (json === undefined) return 'it is not JSON, or is cut short';
  const { format, version } = asObject(json);
  if (format !== FORMAT) return 'it is not what "site --json" writes';
  if (typeof version === 'number' && version > VERSION)
    return 'it is from a later version of ViewState Lens';
  const { success, output, issues } = v.safeParse(storedSite, json);
  return success ? output : `its ${v.getDotPath(issues[0])} is missing or wrong`;
}
