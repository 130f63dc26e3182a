import { GENERATED, idWords, MAX_ID_CHARS, uniqueIdParts } from '../../control-ids.ts';
import { fieldName, postBackOf } from './page-element.ts';
import type { Page } from './page.ts';
import { readContainerId } from './read-id.ts';
import type { SpelledIds } from './spelled-ids.ts';

// The ids in a repeater's items all start with the repeater's own, and are numbered by item.

export interface ItemFamily {
  /** The id that the repeater would have. */
  clientId: string;
  uniqueId?: string;
  /** The first and the last element of its items that has such an id. */
  first: number;
  last: number;
  numbers: Set<number>;
  /** The numbers are those of generated IDs, which count headers and separators too. */
  isGenerated: boolean;
}

export interface ItemPlace {
  /** How many of the words or parts are the repeater's. */
  length: number;
  number: number;
}

/** Each place where a generated ID follows a given one, and something follows it. */
export function generatedPlaces(parts: readonly string[]): ItemPlace[] {
  const places: ItemPlace[] = [];
  for (let at = 0, hasGiven = false; at < parts.length - 1; at++)
    if (!GENERATED.test(parts[at])) hasGiven = true;
    else if (hasGiven) places.push({ length: at, number: Number(/\d+$/.exec(parts[at])![0]) });
  return places;
}

/** In the order of their first elements. */
export function findItemFamilies(page: Page, spelled: SpelledIds): ItemFamily[] {
  const families = new Map<string, ItemFamily>();
  const add = (
    element: number,
    number: number,
    name: Pick<ItemFamily, 'clientId' | 'uniqueId' | 'isGenerated'>,
  ): void => {
    const family = families.get(name.clientId) ?? {
      ...name,
      first: element,
      last: element,
      numbers: new Set<number>(),
    };
    family.last = element;
    family.uniqueId ??= name.uniqueId;
    families.set(name.clientId, family).get(name.clientId)!.numbers.add(number);
  };
  for (let element = 0; element < page.count; element++) {
    if (page.attributes[element].size === 0) continue;
    const posted = (fieldName(page, element) ?? postBackOf(page, element)?.target ?? '').slice(
      0,
      MAX_ID_CHARS,
    );
    const parts = uniqueIdParts(posted);
    for (const { length, number } of generatedPlaces(parts)) {
      const own = parts.slice(0, length);
      add(element, number, {
        clientId: own.join('_'),
        uniqueId: own.join(spelled.separator),
        isGenerated: true,
      });
    }
    const id = page.attribute(element, 'id');
    if (!id || id.length > MAX_ID_CHARS || parts.length > 1) continue;
    const words = idWords(id);
    for (const { length, number } of generatedPlaces(words))
      add(element, number, { clientId: words.slice(0, length).join('_'), isGenerated: true });
    for (let inner: string | undefined = id; inner && /_\d+$/.test(inner);) {
      const number = Number(inner.slice(inner.lastIndexOf('_') + 1));
      inner = readContainerId(inner, spelled, true)?.containerId;
      if (inner) add(element, number, { clientId: inner, isGenerated: false });
    }
  }
  return [...families.values()];
}
