import { plural } from '../lib/format.ts';
import { append } from '../lib/lists.ts';
import type { Baseline, SiteJson } from './site-json.ts';

// What grew and shrank since an earlier ranking.

export interface SizeChange {
  name: string;
  before: number;
  after: number;
}

export interface SiteChanges {
  /** The largest growth first, and the largest loss last. */
  pages: (SizeChange & { isOverLimit: boolean })[];
  /** How many pages are on both sides, changed or not. */
  compared: number;
  controls: SizeChange[];
  added: { url: string; chars: number }[];
  missing: { url: string; chars: number }[];
}

/** A page fails if it grew by more than both. */
export const GROWTH_LIMIT = { share: 0.1, chars: 1000 };

export function compareSites(baseline: Baseline, site: SiteJson): SiteChanges {
  const earlier = new Set(baseline.pages);
  const later = new Set(site.pages);
  const pages: SiteChanges['pages'] = [];
  const earlierUrls = new Map<string, string>();
  // A test server often has another port or host on each run.
  for (const nameOf of [lowerCase, withoutOrigin])
    for (const [old, now] of pairs([...earlier], [...later], ({ url }) => nameOf(url))) {
      earlier.delete(old);
      later.delete(now);
      earlierUrls.set(now.url, old.url);
      const isOverLimit =
        now.chars - old.chars > Math.max(GROWTH_LIMIT.chars, old.chars * GROWTH_LIMIT.share);
      pages.push({ name: now.url, before: old.chars, after: now.chars, isOverLimit });
    }
  // Lines move with every edit, so a control goes by its name and its file or page.
  const controls = pairs(
    baseline.controls,
    site.controls,
    ({ title, source, pages: count, url = '' }) =>
      `${title} ${source?.file ?? (count === 1 ? (earlierUrls.get(url) ?? url) : '')}`,
  ).map(([{ chars }, now]) => ({
    name: `${now.title}, ${now.pages > 1 ? `on ${plural(now.pages, 'page')}` : now.url}`,
    before: chars ?? now.chars,
    after: now.chars,
  }));
  return {
    pages: changed(pages),
    compared: pages.length,
    controls: changed(controls),
    added: [...later],
    missing: [...earlier],
  };
}

const lowerCase = (url: string): string => url.toLowerCase();
const withoutOrigin = (url: string): string => lowerCase(url).replace(/^https?:\/\/[^/]*/, '');

/** Those that are alone with their key on both sides. */
function pairs<Old, New>(
  olds: readonly Old[],
  news: readonly New[],
  keyOf: (item: Old | New) => string,
): [Old, New][] {
  const [oldsByKey, newsByKey] = [new Map<string, Old[]>(), new Map<string, New[]>()];
  for (const old of olds) append(oldsByKey, keyOf(old), old);
  for (const now of news) append(newsByKey, keyOf(now), now);
  return [...newsByKey].flatMap(([key, now]): [Old, New][] => {
    const old = oldsByKey.get(key);
    return old?.length === 1 && now.length === 1 ? [[old[0], now[0]]] : [];
  });
}

function changed<Change extends SizeChange>(changes: Change[]): Change[] {
  return changes
    .filter(({ before, after }) => before !== after)
    .sort((first, second) => second.after - second.before - (first.after - first.before));
}
