import { boundCount } from '../../../controls/catalog/kind.ts';
import { append } from '../../../lib/lists.ts';
import { countBelow } from '../../../lib/sorted.ts';
import { Relation } from '../../../model/name.ts';
import { GENERATED, idWords, looksLikeId, MAX_ID_CHARS, uniqueIdParts } from '../../control-ids.ts';
import type { Draft, Name } from '../../draft.ts';
import { itemOf } from '../state/items.ts';
import { isInItem } from './by-element.ts';
import { Gaps } from './gaps.ts';
import { findItemFamilies, generatedPlaces, type ItemFamily } from './item-families.ts';
import { NO_ELEMENT } from './page.ts';
import { readId } from './read-id.ts';
import { clientIdsOf, type SpelledIds } from './spelled-ids.ts';

// A Repeater or ListView renders no element, but the ids in its items spell its ID.

const SAMPLED_DESCENDANTS = 400;
const MAX_CANDIDATES = 200;

export function identifyRepeaters(draft: Draft, spelled: SpelledIds): void {
  const { controls, isRepeating } = draft;
  // Inner ones first, as an outer one is then named by theirs.
  for (let control = controls.count - 1; control > 0; control--) {
    if (!isRepeating[control] || draft.isNamed(control)) continue;
    const name = nameFromDescendants(draft, control, spelled);
    const wrapped = name ? undefined : nameFromWrapper(draft, control, spelled);
    if (name) nameRepeater(draft, control, name, 'The ids in its items start with its own.');
    else if (wrapped)
      nameRepeater(draft, control, wrapped, 'The element around its items has its id.');
  }
}

/** For items whose elements with ids save no state, or could not be matched. */
export function identifyByItemFamilies(draft: Draft, spelled: SpelledIds): void {
  const { controls, isRepeating } = draft;
  const isOpen = (control: number): boolean =>
    isRepeating[control] === 1 && !draft.isNamed(control) && !draft.isHidden[control];
  if (!draft.kinds.some((_, control) => isOpen(control))) return;
  const gaps = new Gaps(draft);
  const families = findItemFamilies(draft.page, spelled);
  const firsts = families.map(({ first }) => first);
  const taken = new Set([...draft.clientIds, ...draft.uniqueIds]);
  const claims = new Map<ItemFamily, number[]>();
  for (let control = 1; control < controls.count; control++) {
    if (!isOpen(control)) continue;
    const [first, last] = gaps.of(control);
    const start = countBelow(firsts, first);
    const fitting = families
      .slice(start, Math.min(start + MAX_CANDIDATES, countBelow(firsts, last + 1)))
      .filter(
        (family) =>
          family.last <= last &&
          !taken.has(family.clientId) &&
          !(family.uniqueId && taken.has(family.uniqueId)),
      )
      .filter((family) => fitsItems(draft, control, family));
    const outermost = fitting.filter(
      ({ clientId }) => !fitting.some((other) => clientId.startsWith(`${other.clientId}_`)),
    );
    if (outermost.length === 1) append(claims, outermost[0], control);
  }
  for (const [family, [control, ...rivals]] of claims) {
    if (rivals.some((rival) => !controls.contains(control, rival))) continue;
    const name = family.uniqueId
      ? spelled.nameOf(family.uniqueId)
      : readId(family.clientId, spelled, { isInItem: isInItem(draft, control) });
    // Hand-written ids are often numbered too, and only a habitual ID or a container tells them apart.
    const isServers =
      family.isGenerated || looksLikeId(name?.id ?? '') || spelled.has(name?.containerId ?? '');
    if (name && isServers)
      nameRepeater(
        draft,
        control,
        { ...name, isSure: false },
        'The ids where its items lie are numbered as its items are.',
      );
  }
}

function nameRepeater(draft: Draft, control: number, name: Name, evidence: string): void {
  const { page, index } = draft;
  const ids = name.uniqueId ? clientIdsOf(uniqueIdParts(name.uniqueId)) : [];
  const own = [name.clientId ?? '', ...ids]
    .map((id) => index.withId(id))
    .find((each) => each !== NO_ELEMENT);
  const inner = draft.elements[control];
  if (
    own !== undefined &&
    (inner === NO_ELEMENT || page.contains(own, inner) || page.contains(inner, own))
  )
    draft.place(control, own, Relation.Renders, draft.evidences[control] ?? '');
  draft.isDoubtful[control] = 0;
  draft.name(control, name, evidence);
}

/** Anthem.NET wraps each of its controls, even one with no element, in `Anthem_<ClientID>__`. */
function nameFromWrapper(draft: Draft, repeater: number, spelled: SpelledIds): Name | undefined {
  const { page, index } = draft;
  const wrapperId = page.attribute(page.anchorOf(draft.elements[repeater]), 'id') ?? '';
  const clientId = /^Anthem_(\w+)__$/.exec(wrapperId)?.[1];
  // A wrapped panel has an element of its own, and a wrapped placeholder holds other controls too.
  if (!clientId || index.withId(clientId) !== NO_ELEMENT) return undefined;
  const name = readId(clientId, spelled, { isInItem: isInItem(draft, repeater) });
  return name?.id && !/^(ph|place)/i.test(name.id) ? { ...name, isSure: false } : undefined;
}

/** Each named descendant votes for the ids that its own could have come from. */
function nameFromDescendants(
  draft: Draft,
  repeater: number,
  spelled: SpelledIds,
): Name | undefined {
  const { controls } = draft;
  const votes = new Map<
    string,
    {
      items: Set<number>;
      numbers: Set<number>;
      isSure: boolean;
      uniqueId?: string;
      isSuffix?: boolean;
    }
  >();
  const end = Math.min(controls.ends[repeater], repeater + SAMPLED_DESCENDANTS * 25);
  for (
    let inner = repeater + 1, sampled = 0;
    inner < end && sampled < SAMPLED_DESCENDANTS;
    inner++
  ) {
    if (draft.repeaters[inner] !== repeater || draft.containerIds[inner] === undefined) continue;
    sampled++;
    for (const { clientId, uniqueId, number, isSuffix } of ownersOf(draft, inner, spelled)) {
      const vote = votes.get(clientId) ?? {
        items: new Set<number>(),
        numbers: new Set<number>(),
        isSure: false,
      };
      vote.items.add(itemOf(draft, inner));
      vote.numbers.add(number);
      vote.isSure ||= !draft.isDoubtful[inner];
      vote.uniqueId ??= uniqueId;
      vote.isSuffix ??= isSuffix;
      votes.set(clientId, vote);
    }
  }
  // The right one has another number for each item. Of equals, the innermost that has an ID is taken.
  const rank = ([clientId, { numbers }]: [string, { numbers: Set<number> }]): number =>
    numbers.size * 2 * MAX_ID_CHARS +
    (GENERATED.test(idWords(clientId).at(-1)!) ? 0 : clientId.length);
  const [best] = [...votes].sort((first, second) => rank(second) - rank(first));
  if (!best) return undefined;
  const [clientId, { items, numbers, isSure, uniqueId, isSuffix }] = best;
  // One number in several items is an outer repeater's, or a generated ID that is no item's.
  const isConstant = items.size > 1 && numbers.size === 1 && !numbers.has(KEYED);
  if (isConstant && (!isSuffix || draft.repeaters[repeater] > 0)) return undefined;
  const name = uniqueId
    ? spelled.nameOf(uniqueId)
    : readId(clientId, spelled, { isInItem: isInItem(draft, repeater) });
  return name && { ...name, isSure: !isConstant && name.isSure && (isSure || numbers.size > 2) };
}

/** The number of an item that is known by a key, or that is its repeater's only record. */
const KEYED = -1;

function ownersOf(
  draft: Draft,
  inner: number,
  { separator }: SpelledIds,
): { clientId: string; uniqueId?: string; number: number; isSuffix?: boolean }[] {
  const [uniqueId, clientId = '', containerId] = [
    draft.uniqueIds[inner],
    draft.clientIds[inner],
    draft.containerIds[inner]!,
  ];
  const parts = uniqueId ? uniqueIdParts(uniqueId) : idWords(clientId);
  const owner = (length: number, number: number): ReturnType<typeof ownersOf>[number] => ({
    clientId: parts.slice(0, length).join('_'),
    uniqueId: uniqueId && parts.slice(0, length).join(separator),
    number,
  });
  const isDirect = isDirectlyInItem(draft, inner);
  if (draft.kinds[draft.repeaters[inner]]!.showsOneRecord)
    return !isDirect || !containerId
      ? []
      : uniqueId
        ? [owner(parts.length - 1, KEYED)]
        : [{ clientId: containerId, number: KEYED }];
  const suffix = clientId.slice(containerId.length + (draft.ids[inner]?.length ?? Infinity) + 2);
  if (uniqueId || !suffix)
    return generatedPlaces(parts).map(({ length, number }) => owner(length, number));
  const number = /^\d+$/.test(suffix) ? Number(suffix) : KEYED;
  // A user control in the item has the item's number too.
  const outer =
    !isDirect && containerId.endsWith(`_${suffix}`)
      ? idWords(containerId).slice(0, -2).join('_')
      : containerId;
  return outer ? [{ clientId: outer, number, isSuffix: true }] : [];
}

/** No control that could be a naming container lies between it and its item. */
function isDirectlyInItem(draft: Draft, control: number): boolean {
  const { controls } = draft;
  const item = itemOf(draft, control);
  for (let outer = controls.parents[control]; outer > item; outer = controls.parents[outer])
    if (!draft.isPart(outer) && draft.ownElement(outer) === NO_ELEMENT) return false;
  return true;
}

function fitsItems(
  draft: Draft,
  repeater: number,
  { numbers, isGenerated, first, last }: ItemFamily,
): boolean {
  const { controls, orders } = draft;
  const count = boundCount(draft.shape(repeater)) ?? 0;
  const highest = [...numbers].reduce((most, number) => Math.max(most, number), 0);
  // A header, a footer and separators take generated IDs too.
  if (numbers.size > count + 2 || highest > (isGenerated ? count * 2 + 3 : count - 1)) return false;
  let [from, to] = [Infinity, -1];
  for (let inner = repeater + 1; inner < controls.ends[repeater]; inner++)
    if (orders[inner] !== NO_ELEMENT && !draft.isDoubtful[inner])
      [from, to] = [Math.min(from, orders[inner]), Math.max(to, orders[inner])];
  return numbers.size > 1 && (to < 0 ? numbers.size === count : first <= to && last >= from);
}
