import { append } from '../../../lib/lists.ts';
import { GENERATED, idWords, uniqueIdParts } from '../../control-ids.ts';
import type { Draft } from '../../draft.ts';
import { itemOf } from '../state/items.ts';
import { elementType, fieldName, postBackOf } from './page-element.ts';
import { NO_ELEMENT, type Page } from './page.ts';
import { readId, withContainer } from './read-id.ts';
import type { SpelledIds } from './spelled-ids.ts';

// Names the controls whose own elements are known.

const SPELLED = 'The page or its control state spells out its UniqueID.';
const BY_ID = 'Its ID is in the element’s id.';
/** So many of a control's siblings are looked at, to learn whether its parent can be a container. */
const NEIGHBOURS = 40;

export function identifyByElement(draft: Draft, spelled: SpelledIds): void {
  const { controls, page } = draft;
  const keyed = controlsWithKeySuffix(draft);
  for (let control = 1; control < controls.count; control++) {
    const element = draft.ownElement(control);
    if (element === NO_ELEMENT || page.attributes[element].size === 0) continue;
    if (draft.isNamed(control) || draft.isPart(control)) continue;
    const clientId = page.attribute(element, 'id');
    const posted = postedName(page, element);
    if (posted) {
      const name = spelled.nameOf(posted);
      const ids = clientId ? withContainer(clientId, uniqueIdParts(posted).at(-1)!) : name;
      draft.name(control, { ...ids, uniqueId: posted }, SPELLED);
      continue;
    }
    const name =
      clientId &&
      readId(clientId, spelled, {
        isInItem: isInItem(draft, control),
        hasKeySuffix: keyed.has(control),
        canBeContainer: (id) => canBeContainer(draft, control, id),
      });
    if (!name) continue;
    // With ClientIDMode="Static", controls in different containers can have the same id.
    if (draft.index.withId(clientId) === NO_ELEMENT) name.uniqueId = undefined;
    draft.name(control, name, name.uniqueId && spelled.has(clientId) ? SPELLED : BY_ID);
  }
}

/** A FormView's one record adds nothing to the ids in it. */
export function isInItem({ repeaters, kinds }: Draft, control: number): boolean {
  for (let outer = repeaters[control]; outer > 0; outer = repeaters[outer])
    if (!kinds[outer]!.showsOneRecord) return true;
  return false;
}

/** The UniqueID under which an element's own control posts. */
function postedName(page: Page, element: number): string | undefined {
  // Radio buttons post under their group's name, and a grid's commands under the grid's.
  const name = elementType(page, element) === 'radio' ? undefined : fieldName(page, element);
  const postBack = page.tags[element] === 'a' ? postBackOf(page, element) : undefined;
  const posted = name ?? (postBack?.argument === '' ? postBack.target : undefined);
  return posted && /^[\w$:]{1,400}$/.test(posted) ? posted : undefined;
}

/** A naming container is an ancestor, and the ids of all controls in it start with its own. */
function canBeContainer(draft: Draft, control: number, clientId: string): boolean {
  const { controls, page } = draft;
  const parent = controls.parents[control];
  if (draft.isPart(parent)) return false;
  const outer = clientId.slice(0, clientId.lastIndexOf('_') + 1);
  const end = Math.min(controls.ends[parent], control + NEIGHBOURS);
  for (let other = Math.max(parent + 1, control - NEIGHBOURS); other < end; other++) {
    const id = draft.isDoubtful[other] ? undefined : page.attribute(draft.ownElement(other), 'id');
    if (id?.startsWith(outer) && !id.startsWith(`${clientId}_`) && id !== clientId) return false;
  }
  return true;
}

/** Under ClientIDRowSuffix, one control of a template has ids that differ only in their last word. */
function controlsWithKeySuffix(draft: Draft): Set<number> {
  const { controls, page, repeaters } = draft;
  const byStem = new Map<string, number[]>();
  for (let control = 1; control < controls.count; control++) {
    const id = repeaters[control] ? page.attribute(draft.ownElement(control), 'id') : undefined;
    const stem = id?.slice(0, Math.max(0, id.lastIndexOf('_')));
    if (stem && !GENERATED.test(idWords(stem).at(-1)!))
      append(byStem, `${repeaters[control]} ${controls.key(control)} ${stem}`, control);
  }
  const keyed = new Set<number>();
  for (const twins of byStem.values()) {
    const ids = new Set(twins.map((control) => page.attribute(draft.ownElement(control), 'id')));
    const parents = new Set(twins.map((control) => controls.parents[control]));
    // Two different controls can have one index in two cells of a row, but not in every row.
    const items = new Set(twins.map((control) => itemOf(draft, control)));
    if (twins.length > 1 && [ids, parents, items].every(({ size }) => size === twins.length))
      for (const control of twins) keyed.add(control);
  }
  return keyed;
}
