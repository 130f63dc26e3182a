import type { Status } from '../codec/field.ts';
import { WORTH_BYTES } from '../findings/rule.ts';
import { append } from '../lib/lists.ts';
import { RISKS } from '../model/usage.ts';
import { pageNames } from './page-names.ts';
import type { Visit } from './pages.ts';
import type { WeighedControl, WeighedState } from './weigh.ts';

// Ranks pages, and controls summed across pages.

export interface RankedPage<Place> {
  url: string;
  page?: string;
  /** Of its largest state, which `place` leads to. */
  chars: number;
  status: Status;
  heaviest?: WeighedControl;
  place: Place;
}

/** A control on one page, in the state where it is largest. */
export interface Occurrence<Place> extends WeighedControl {
  url: string;
  place: Place;
}

export interface RankedControl<Place> {
  /** The occurrence with the worst risk, whose name and advice stand for all. */
  worst: Occurrence<Place>;
  /** One for each page, the largest first. */
  occurrences: Occurrence<Place>[];
  bytes: number;
  chars: number;
  savesChars?: number;
}

/** Both lists have the heaviest on the wire first. */
export interface Ranking<Place = unknown> {
  pages: RankedPage<Place>[];
  controls: RankedControl<Place>[];
}

export function rankSite<Place>(visits: readonly Visit<Place>[]): Ranking<Place> {
  const byPage = new Map<string, (Visit<Place> & { url: string })[]>();
  pageNames(visits).forEach((url, at) => append(byPage, url.toLowerCase(), { ...visits[at], url }));
  const pages: RankedPage<Place>[] = [];
  const byControl = new Map<string, Occurrence<Place>[]>();
  for (const own of byPage.values()) {
    const { url } = own[0];
    const { weighed, place } = largestOf(own, (visit) => visit.weighed.chars);
    const page = own.find((visit) => visit.weighed.page)?.weighed.page;
    const { chars, status, controls } = weighed;
    pages.push({ url, page, chars, status, heaviest: controls[0], place });
    const keyOf = controlKeys(url, own);
    for (const visit of own)
      for (const [key, control] of sumByKey(visit.weighed, keyOf))
        append(byControl, key, { ...control, url, place: visit.place });
  }
  const controls = [...byControl.values()]
    .map((all) => ({ ranked: rankControl(all), isListed: all.some(({ isListed }) => isListed) }))
    .filter(
      ({ ranked, isListed }) =>
        isListed || (ranked.occurrences.length > 1 && ranked.bytes >= WORTH_BYTES),
    )
    .map(({ ranked }) => ranked);
  return {
    pages: pages.sort((first, second) => second.chars - first.chars),
    controls: controls.sort((first, second) => second.chars - first.chars),
  };
}

type KeyOf = (control: WeighedControl) => string;

/** A control that one state leaves nameless is the one that another state of the page names at its path. */
function controlKeys(url: string, visits: readonly Visit<unknown>[]): KeyOf {
  const nameOf = ({ siteWideKey, id }: WeighedControl): string | undefined =>
    siteWideKey ?? (id && `${url} ${id}`);
  const named = new Map<string, WeighedControl>();
  for (const control of visits.flatMap(({ weighed }) => weighed.controls))
    if (nameOf(control) && !named.get(control.path)?.siteWideKey) named.set(control.path, control);
  const moved = movedPaths(visits);
  return (control) => {
    const other = named.get(control.path) ?? control;
    const agrees = (name: 'id' | 'exactKind'): boolean =>
      (control[name] ?? other[name]) === (other[name] ?? control[name]);
    const best = agrees('id') && agrees('exactKind') ? other : control;
    return (
      control.siteWideKey ?? nameOf(best) ?? `${url} at ${moved.get(control.path) ?? control.path}`
    );
  };
}

/** Under another master page, a nameless control has another path, but the same kind and size. */
function movedPaths(visits: readonly Visit<unknown>[]): Map<string, string> {
  const [firstPaths, moved] = [new Map<string, string>(), new Map<string, string>()];
  for (const {
    weighed: { controls },
  } of visits)
    for (const { id, kind, bytes, path } of controls) {
      if (id) continue;
      const first = firstPaths.get(`${kind} ${bytes}`);
      if (first === undefined) firstPaths.set(`${kind} ${bytes}`, path);
      else if (!controls.some((each) => each.path === first)) moved.set(path, first);
    }
  return moved;
}

/** A user control that stands twice in a page has one source, and one edit changes both. */
function sumByKey(state: WeighedState, keyOf: KeyOf): Map<string, WeighedControl> {
  const sums = new Map<string, WeighedControl>();
  for (const control of state.controls) {
    const own = keyOf(control);
    // Without a source, two controls of one state that share a name are two controls.
    const key = sums.has(own) && !control.source ? `${own} ${control.path}` : own;
    const both = [sums.get(key) ?? [], control].flat();
    sums.set(key, { ...worstOf(both), ...totalOf(both), isListed: both[0].isListed });
  }
  return sums;
}

function rankControl<Place>(all: Occurrence<Place>[]): RankedControl<Place> {
  const largest = new Map<string, Occurrence<Place>>();
  for (const each of all.sort((first, second) => second.bytes - first.bytes))
    if (!largest.has(each.url)) largest.set(each.url, each);
  const occurrences = [...largest.values()];
  const worst = worstOf(all);
  const { title, id, isLikely } = largestOf(all, (each) =>
    each.id ? 2 - Number(each.isLikely) : 0,
  );
  return { worst: { ...worst, title, id, isLikely }, occurrences, ...totalOf(occurrences) };
}

/** Of equal risks, one that comes with its edit is taken. */
function worstOf<Control extends WeighedControl>(controls: readonly Control[]): Control {
  return largestOf(controls, ({ finding }) =>
    finding?.risk ? RISKS.indexOf(finding.risk) * 2 + Number(finding.edit !== undefined) : -1,
  );
}

function totalOf(
  controls: readonly WeighedControl[],
): Pick<WeighedControl, 'bytes' | 'chars' | 'savesChars'> {
  const sum = (name: 'bytes' | 'chars' | 'savesChars'): number =>
    controls.reduce((total, control) => total + (control[name] ?? 0), 0);
  return { bytes: sum('bytes'), chars: sum('chars'), savesChars: sum('savesChars') || undefined };
}

/** The first of equals. */
function largestOf<Item>(items: readonly Item[], size: (item: Item) => number): Item {
  return items.reduce((best, next) => (size(next) > size(best) ? next : best));
}
