import {
  GENERATED,
  idWords,
  likelyIdStart,
  looksLikeId,
  MAX_ID_CHARS,
  uniqueIdParts,
} from '../../control-ids.ts';
import type { Name } from '../../draft.ts';
import { generatedPlaces } from './item-families.ts';
import type { SpelledIds } from './spelled-ids.ts';

// Reads the markup's ID out of an element's id, which has its containers' IDs before it.

export interface IdContext {
  /** It lies in an item of this many repeaters, each of which may have added `_3` to an id. */
  isInItem: boolean;
  /** Whether a naming container could have this id. The state can rule that out. */
  canBeContainer?(clientId: string): boolean;
  /** Whether an id in an item ends in a key of its row, by ClientIDRowSuffix. */
  hasKeySuffix?: boolean;
}

export function readId(
  clientId: string,
  spelled: SpelledIds,
  context: IdContext,
): Name | undefined {
  if (clientId.length > MAX_ID_CHARS || !/^\w+$/.test(clientId)) return undefined;
  const exact = spelled.uniqueIdOf(clientId);
  if (exact) return { ...withContainer(clientId, uniqueIdParts(exact).at(-1)!), uniqueId: exact };

  const words = idWords(clientId);
  // With ClientIDMode="Predictable" the item's generated ID is left out, and its number added.
  const hasSuffix =
    context.isInItem && words.length > 1 && (context.hasKeySuffix || /^\d+$/.test(words.at(-1)!));
  if (hasSuffix) words.pop();
  const start = afterKnownContainer(words, spelled);
  const rest = words.slice(start);
  if (rest.length === 0)
    return { clientId, containerId: words.slice(0, -1).join('_'), isSure: true };
  const isOneId =
    rest.length === 1 ||
    // Before a numbered id's own ID stands its repeater's, and no generated ID parts the two.
    (start > 0 &&
      !hasSuffix &&
      context.canBeContainer?.(words.slice(0, start + 1).join('_')) === false);
  const idStart = isOneId ? 0 : likelyIdStart(rest);
  if (idStart === undefined || /^\d/.test(rest[idStart])) return undefined;
  const id = rest.slice(idStart).join('_');
  const containerId = words.slice(0, start + idStart).join('_');
  // The item's ID is left out even where no number is added, as in an EmptyDataTemplate.
  const lacksItem = context.isInItem && generatedPlaces(words).length === 0;
  const container = hasSuffix || lacksItem ? undefined : uniqueIdOfContainer(containerId, spelled);
  const isFlat = containerId === '' && spelled.isFlat && !context.isInItem;
  return {
    id,
    uniqueId: container ? container + spelled.separator + id : isFlat ? id : undefined,
    clientId,
    containerId,
    isSure: isOneId || (idStart === rest.length - 1 && looksLikeId(id)),
  };
}

/** The name of a control whose last part of the UniqueID is known. */
export function withContainer(clientId: string, last: string): Name {
  const cut = clientId.lastIndexOf(`_${last}`);
  return {
    id: GENERATED.test(last) ? undefined : last,
    clientId,
    containerId: clientId.slice(0, Math.max(0, cut)),
    isSure: true,
  };
}

/** How many of the words are surely containers: those up to a generated ID, a number or a spelled one. */
function afterKnownContainer(words: readonly string[], spelled: SpelledIds): number {
  for (let end = words.length; end > 0; end--) {
    const isLast = end === words.length;
    const word = words[end - 1];
    if (GENERATED.test(word)) return end;
    if (!isLast && (/^\d+$/.test(word) || spelled.has(words.slice(0, end).join('_')))) return end;
  }
  return 0;
}

/** Known where it is spelled, or only generated IDs and single words lie between it and one that is. */
function uniqueIdOfContainer(clientId: string, spelled: SpelledIds): string | undefined {
  const words = clientId === '' ? [] : idWords(clientId);
  for (let end = words.length; end >= 0 && words.length > 0; end--) {
    const known = spelled.uniqueIdOf(words.slice(0, end).join('_'));
    const rest = words.slice(end);
    if (!known && end > 0) continue;
    const isClear = rest.every(
      (word, at) => at === 0 || GENERATED.test(word) || GENERATED.test(rest[at - 1]),
    );
    const isRooted = known !== undefined || GENERATED.test(rest[0]) || spelled.isFlat;
    const hasNumber = rest.some((word) => /^\d/.test(word));
    return isClear && isRooted && !hasNumber
      ? [...(known ? [known] : []), ...rest].join(spelled.separator)
      : undefined;
  }
  return undefined;
}

const containersRead = new WeakMap<SpelledIds, Map<string, Name | undefined>>();

/** As `readId`, but each is read once, since thousands of controls can share their containers. */
export function readContainerId(
  clientId: string,
  spelled: SpelledIds,
  isInItem: boolean,
): Name | undefined {
  const known = containersRead.get(spelled) ?? containersRead.set(spelled, new Map()).get(spelled)!;
  const key = `${isInItem} ${clientId}`;
  if (!known.has(key)) known.set(key, readId(clientId, spelled, { isInItem }));
  return known.get(key);
}
