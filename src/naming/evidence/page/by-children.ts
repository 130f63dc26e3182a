import { isStockKey } from '../../../controls/catalog/stock-keys.ts';
import { append } from '../../../lib/lists.ts';
import { countBelow } from '../../../lib/sorted.ts';
import { GENERATED, idWords, uniqueIdParts } from '../../control-ids.ts';
import type { Draft, Name } from '../../draft.ts';
import { itemOf } from '../state/items.ts';
import { isInItem } from './by-element.ts';
import { NO_ELEMENT } from './page.ts';
import { readContainerId } from './read-id.ts';
import type { SpelledIds } from './spelled-ids.ts';

// Names the containers that render nothing, such as user controls, by the ids of the controls in them.

const EVIDENCE = 'The ids of its children start with its own.';

interface Container {
  name: Name;
  /** The first and the last named control in it. */
  first: number;
  last: number;
}

/**
 * A naming container holds all controls whose ids start with its own, and no others. Often several
 * nested controls fit that; then one is named only where counting them leaves no choice.
 */
export function identifyContainers(draft: Draft, spelled: SpelledIds): void {
  const { controls } = draft;
  const named = draft.ids.flatMap((id, control) =>
    id && draft.containerIds[control] !== undefined ? [control] : [],
  );
  const taken = new Set(named.map((control) => plainId(draft.clientIds[control] ?? '')));
  const containers = new Map<string, Container>();
  const chains = new Map<string, [key: string, name: Name][]>();
  for (const control of named) {
    const source = `${draft.containerIds[control]} ${draft.uniqueIds[control] !== undefined}`;
    if (!chains.has(source))
      chains.set(
        source,
        containersOf(draft, control, spelled).map((name) => [plainId(name.clientId!), name]),
      );
    for (const [key, name] of chains.get(source)!) {
      const known = containers.get(key);
      if (!taken.has(key))
        containers.set(key, {
          name: known?.name.uniqueId ? known.name : name,
          first: known?.first ?? control,
          last: control,
        });
    }
  }
  const byHolder = new Map<number, Container[]>();
  for (const container of containers.values()) {
    let holder = controls.parents[container.first];
    while (!controls.contains(holder, container.last)) holder = controls.parents[holder];
    append(byHolder, holder, container);
  }
  const namedIn = (control: number): number =>
    countBelow(named, controls.ends[control]) - countBelow(named, control);
  for (const [holder, all] of byHolder) {
    // Those that hold only some of the holder's named controls belong further down.
    const span = ({ first, last }: Container): number =>
      countBelow(named, last + 1) - countBelow(named, first);
    const outerFirst = all.filter((container) => span(container) === namedIn(holder));
    const chain: number[] = [];
    for (let at = holder; at > 0 && namedIn(at) === namedIn(holder); at = controls.parents[at])
      if (
        !draft.isPart(at) &&
        draft.ownElement(at) === NO_ELEMENT &&
        draft.kinds[at]?.role !== 'shared'
      )
        chain.unshift(at);
    chain.forEach((control, above) => {
      const isExact = chain.length === outerFirst.length;
      // It is the nth container if it is one at all, and no other n leaves room for the rest.
      const [lowest, highest] = [
        Math.max(0, outerFirst.length - (chain.length - above)),
        Math.min(above, outerFirst.length - 1),
      ];
      const name = lowest === highest ? outerFirst[lowest].name : undefined;
      if (!name || draft.isNamed(control) || draft.isRepeating[control]) return;
      if (isExact ? name.isSure || savesOwnKeys(draft, control) : savesOwnKeys(draft, control))
        draft.name(control, { ...name, isSure: isExact && name.isSure }, EVIDENCE);
    });
  }
}

/** An id without the generated IDs, which one page's ids may have and lack. */
function plainId(clientId: string): string {
  const words = idWords(clientId);
  return words
    .slice(
      Math.max(
        0,
        words.findIndex((word) => !GENERATED.test(word)),
      ),
    )
    .join('_');
}

/** The containers with an ID that a control lies in, from the outermost. */
function containersOf(draft: Draft, control: number, spelled: SpelledIds): Name[] {
  const uniqueId = draft.uniqueIds[control];
  if (uniqueId) {
    const parts = uniqueIdParts(uniqueId).slice(0, -1);
    return parts
      .map((_, at) => spelled.nameOf(parts.slice(0, at + 1).join(spelled.separator)))
      .filter(({ id }) => id);
  }
  const names: Name[] = [];
  for (let clientId = draft.containerIds[control]; clientId;) {
    const name = readContainerId(clientId, spelled, isInItem(draft, control));
    if (name?.id) names.unshift({ ...name, isSure: name.uniqueId !== undefined && name.isSure });
    clientId = name?.containerId;
  }
  return names;
}

/** A user control saves Pair(bag, attributes) as a WebControl does, but with its code's own keys. */
function savesOwnKeys(draft: Draft, control: number): boolean {
  const { family, bag } = draft.shape(control);
  return family === 'web' && [...bag.keys()].some((key) => !isStockKey(key));
}

/** An item's UniqueID is its repeater's and a generated ID, which the controls in it give away. */
export function identifyItems(draft: Draft, { separator }: SpelledIds): void {
  const { controls, uniqueIds, repeaters } = draft;
  const itemIds = new Map<number, string>();
  const isWhole = new Map<number, boolean>();
  for (let control = 1; control < controls.count; control++) {
    const [own, outer] = [uniqueIds[control], uniqueIds[repeaters[control]]];
    if (!own || !outer || !own.startsWith(outer + separator) || draft.isDoubtful[control]) continue;
    const rest = uniqueIdParts(own.slice(outer.length + 1));
    if (rest.length < 2 || !GENERATED.test(rest[0])) continue;
    const [item, itemId] = [itemOf(draft, control), outer + separator + rest[0]];
    isWhole.set(
      item,
      (isWhole.get(item) ?? true) && (itemIds.get(item) ?? itemId) === itemId && rest.length === 2,
    );
    itemIds.set(item, itemId);
  }
  for (const [item, uniqueId] of itemIds) {
    const { name, role } = draft.kinds[item] ?? {};
    if (
      isWhole.get(item) &&
      role === 'part' &&
      name &&
      controls.parents[item] <= repeaters[item] + 1 &&
      !draft.isNamed(item)
    )
      draft.name(item, { uniqueId, isSure: true }, EVIDENCE);
  }
}
