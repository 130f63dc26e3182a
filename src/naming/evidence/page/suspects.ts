import type { Suspect } from '../../../model/name.ts';
import { looksLikeId } from '../../control-ids.ts';
import type { Name } from '../../draft.ts';
import { findItemFamilies } from './item-families.ts';
import { Page } from './page.ts';
import { readId } from './read-id.ts';
import { SpelledIds } from './spelled-ids.ts';

// What a page shows that usually saves much state, for when the state itself cannot be read.

const MIN_ROWS = 8;
const MIN_OPTIONS = 25;
const MAX_SUSPECTS = 4;
const VENDOR_ROOT = /^(Rad(Grid|ComboBox|ListBox|Menu|TreeView|Scheduler|PanelBar))$/;

export function findSuspects(html: string): Suspect[] {
  const page = new Page(html);
  const spelled = new SpelledIds(page);
  const found: (Suspect & { first: number; last: number })[] = [];
  const add = (
    kind: string,
    noun: string,
    count: number,
    name: Name | undefined,
    first: number,
    last: number,
  ): void => {
    const chars = page.textEnds[last] - page.textStarts[first];
    if (name?.id) found.push({ kind, id: name.id, count, noun, chars, first, last });
  };
  for (let element = 0; element < page.count; element++) {
    const [tag, id] = [page.tags[element], page.attribute(element, 'id')];
    const vendor = VENDOR_ROOT.exec(page.attribute(element, 'class')?.split(' ', 1)[0] ?? '')?.[1];
    if (!id || (!vendor && tag !== 'table' && tag !== 'select') || found.length > 1000) continue;
    const name = readId(id, spelled, { isInItem: false });
    const count = (test: (inner: number) => boolean): number => countIn(page, element, test);
    if (vendor) {
      const rows = count((inner) => /\brg(Alt)?Row\b/.test(page.attribute(inner, 'class') ?? ''));
      const items =
        rows ||
        count(
          (inner) =>
            page.tags[inner] === 'li' || /\brsApt\b/.test(page.attribute(inner, 'class') ?? ''),
        );
      if (items >= (rows ? MIN_ROWS : MIN_OPTIONS))
        add(vendor, rows ? 'row' : 'item', items, name, element, element);
    } else if (tag === 'select') {
      const options = count((inner) => page.tags[inner] === 'option');
      // A list that the server did not render has no UniqueID for a name.
      if (options >= MIN_OPTIONS && name?.uniqueId)
        add('list', 'item', options, name, element, element);
    } else {
      const rows = count(
        (inner) =>
          page.tags[inner] === 'td' &&
          page.tags[inner - 1] === 'tr' &&
          page.above(inner, 2) <= element + 1,
      );
      if (rows >= MIN_ROWS && isServerTable(page, element))
        add('grid', 'row', rows, name, element, element);
    }
  }
  for (const family of findItemFamilies(page, spelled)) {
    const name = family.uniqueId
      ? spelled.nameOf(family.uniqueId)
      : readId(family.clientId, spelled, { isInItem: false });
    const isServers = family.isGenerated || looksLikeId(name?.id ?? '');
    if (family.numbers.size >= MIN_ROWS && isServers && !found.some(({ id }) => id === name?.id))
      add('repeater', 'item', family.numbers.size, name, family.first, family.last);
  }
  const largest = found.sort((first, second) => second.chars - first.chars).slice(0, 50);
  const isInside = (inner: (typeof found)[number]): boolean =>
    largest.some(
      (outer) => outer !== inner && outer.first < inner.first && inner.last < page.ends[outer.last],
    );
  return largest
    .filter((each) => !isInside(each))
    .slice(0, MAX_SUSPECTS)
    .map(({ first, last, ...suspect }) => suspect);
}

function countIn(page: Page, outer: number, test: (inner: number) => boolean): number {
  let count = 0;
  for (let inner = outer + 1; inner < page.ends[outer]; inner++) count += Number(test(inner));
  return count;
}

/** A grid's id has its containers' before it, or it has the attributes that grids write by default. */
function isServerTable(page: Page, table: number): boolean {
  const id = page.attribute(table, 'id')!;
  return (
    id.includes('_') ||
    looksLikeId(id) ||
    /^(GridView|DataGrid)/.test(id) ||
    page.attributes[table].has('rules')
  );
}
