import { pageClassOf } from '../codec/protection/page-purpose.ts';
import { append } from '../lib/lists.ts';
import { generatorOf } from '../project/generator.ts';
import { fileName } from '../project/paths.ts';
import type { Visit } from './pages.ts';

// Which page each state of a ranking is of. The order of the files decides only a name's letter case.

/** For each visit: an address without its query, or for a saved page its form's action or its file. */
export function pageNames(visits: readonly Visit<unknown>[]): string[] {
  const browsed = new Map<string, string[]>();
  for (const visit of visits)
    if (visit.url)
      for (const mark of marksOf(visit)) append(browsed, mark, withoutQuery(visit.url));
  const names = visits.map((visit) =>
    visit.url ? withoutQuery(visit.url) : browsedAddress(visit, browsed),
  );
  const saved = visits.filter((_, at) => names[at] === undefined);
  const savedNames = savedPageNames(saved);
  return visits.map((visit, at) => names[at] ?? savedNames.get(visit)!);
}

/** What two states have in common only if one .aspx file served both. */
function marksOf({ weighed: { page, generator } }: Visit<unknown>): string[] {
  return [page ?? [], generator ?? []].flat();
}

/** A saved page is also a browsed one if the same file served both, at the address that its form names. */
function browsedAddress(
  visit: Visit<unknown>,
  browsed: ReadonlyMap<string, string[]>,
): string | undefined {
  const last = fileName(targetOf(visit)).toLowerCase();
  const urls = marksOf(visit)
    .flatMap((mark) => browsed.get(mark) ?? [])
    .filter((url) => !last || fileName(url).toLowerCase() === last);
  return new Set(urls.map((url) => url.toLowerCase())).size === 1 ? urls[0] : undefined;
}

function savedPageNames(visits: readonly Visit<unknown>[]): Map<Visit<unknown>, string> {
  const plainName = (visit: Visit<unknown>): string => targetOf(visit) || fileName(pathOf(visit));
  const byName = new Map<string, Visit<unknown>[]>();
  for (const visit of visits) append(byName, plainName(visit).toLowerCase(), visit);
  const names = new Map<Visit<unknown>, string>();
  for (const namesakes of byName.values()) {
    // Two folders can each have a Default.aspx, and only the generator or the file tells them apart.
    const byOwner = new Map<string, Visit<unknown>[]>();
    for (const visit of namesakes) {
      const owner = targetOf(visit)
        ? (visit.weighed.generator ?? visit.weighed.page)
        : pathOf(visit);
      if (owner) append(byOwner, owner, visit);
      names.set(visit, plainName(visit));
    }
    if (byOwner.size < 2) continue;
    for (const [owner, own] of byOwner) {
      const name = plainName(own[0]);
      if (owner === generatorOf({ directory: '/', pageClass: pageClassOf([name]) })) continue;
      const [path] = own.map(pathOf).sort();
      for (const visit of own) names.set(visit, (targetOf(visit) && own[0].weighed.page) || path);
    }
  }
  return names;
}

const pathOf = ({ file = '' }: Visit<unknown>): string => file.replaceAll('\\', '/');

function targetOf({ weighed: { action = '' } }: Visit<unknown>): string {
  return withoutQuery(action).replace(/^\.(\/|$)/, '');
}

/** A cookieless session's id stands in the path, and is no part of the page's name. */
function withoutQuery(url: string): string {
  return url.split(/[?#]/)[0].replace(/\/\((?:[A-Z]\([\w-]*\))+\)(?=\/)/, '');
}
