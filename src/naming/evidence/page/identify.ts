// Gives placed controls their UniqueIDs, and works from those to their containers'.
import { Kind } from '../../../codec/value.ts';
import { controlStateEntries, controlStateNode } from '../../../controls/control-state.ts';
import type { DecodedState } from '../../../controls/decoded-state.ts';
import { append } from '../../../lib/lists.ts';
import { Relation } from '../../../model/name.ts';
import type { Draft } from '../../draft.ts';
import { NO_ELEMENT } from './page.ts';
import { GENERATED, postBackTarget, type UniqueIds } from './unique-ids.ts';

/** The lengths of the arrays that these controls keep as control state. */
const CONTROL_STATE_LENGTHS = new Map([
  ['GridView', [10, 12]],
  ['ListView', [14]],
]);

export function identifyByElement(draft: Draft, ids: UniqueIds): void {
  const { page } = draft;
  for (let control = 1; control < draft.controls.count; control++) {
    const element = draft.ownElement(control);
    // A Literal's element is markup that it was given, and says nothing of its own ID.
    if (
      element === NO_ELEMENT ||
      draft.uniqueIds[control] ||
      page.attributes[element].size === 0 ||
      draft.kinds[control] === 'Literal'
    )
      continue;
    const isField =
      /^(input|select|textarea)$/.test(page.tags[element]) &&
      page.attribute(element, 'type') !== 'radio';
    const spelled = isField
      ? page.attribute(element, 'name')
      : draft.kinds[control] === 'LinkButton'
        ? postBackTarget(page, element)
        : undefined;
    const id = page.attribute(element, 'id');
    const found = spelled
      ? { uniqueId: spelled, isSure: true }
      : id
        ? ids.fromClientId(id)
        : undefined;
    if (found)
      draft.name(
        control,
        found.uniqueId,
        found.isSure
          ? 'The page or its control state spells out its UniqueID.'
          : 'Its UniqueID follows from the element’s id.',
        false,
      );
  }
}

/**
 * A naming container holds all controls whose UniqueIDs start with its own, and no others. Often
 * several nested controls fit that; then it is named only where something else tells them apart.
 */
export function identifyContainers(draft: Draft, ids: UniqueIds): void {
  const { controls, uniqueIds } = draft;
  const shared = sharedPrefixes(draft, (control) => uniqueIds[control]?.split(ids.separator));
  const firstLast = new Map<string, [first: number, last: number]>();
  uniqueIds.forEach((uniqueId, control) => {
    for (
      let cut = uniqueId?.indexOf(ids.separator) ?? -1;
      cut > 0;
      cut = uniqueId!.indexOf(ids.separator, cut + 1)
    ) {
      const prefix = uniqueId!.slice(0, cut);
      firstLast.set(prefix, [firstLast.get(prefix)?.[0] ?? control, control]);
    }
  });
  const taken = new Set(uniqueIds);
  const byHolder = new Map<number, string[]>();
  for (const [prefix, [first, last]] of firstLast) {
    let holder = controls.parents[first];
    while (!controls.contains(holder, last)) holder = controls.parents[holder];
    if (!taken.has(prefix)) append(byHolder, holder, prefix);
  }
  for (const [holder, prefixes] of byHolder) {
    const depths = prefixes.map((prefix) => prefix.split(ids.separator).length);
    const chain: number[] = [];
    for (
      let at = holder;
      at > 0 && !uniqueIds[at] && (shared[at]?.length ?? 0) >= depths[0];
      at = controls.parents[at]
    )
      chain.unshift(at);
    const large = chain.filter((control) => draft.isComplex[control] || draft.isRepeating[control]);
    const isExact = chain.length === prefixes.length;
    const owners = isExact
      ? chain
      : itemOwners(draft, large, prefixes, shared[holder]?.length ?? 0, ids);
    owners.forEach((control, at) => {
      const prefix = prefixes.at(at - owners.length)!;
      if (control === undefined || (shared[control]?.length ?? 0) < depths.at(at - owners.length)!)
        return;
      draft.name(
        control,
        prefix,
        'The UniqueIDs of its children start with its own.',
        !isExact && !draft.isRepeating[control],
      );
      const element = draft.index.withId(prefix.replaceAll(ids.separator, '_'));
      if (draft.page.contains(element, draft.elements[control]))
        draft.place(control, element, Relation.Renders, draft.evidences[control]!);
    });
  }
}

/** A control that repeats items gives them generated IDs, so the prefix before those is its own. */
function itemOwners(
  draft: Draft,
  large: number[],
  prefixes: string[],
  sharedDepth: number,
  { separator }: UniqueIds,
): (number | undefined)[] {
  const innermost = large.at(-1);
  if (innermost === undefined || prefixes.at(-1)!.split(separator).length !== sharedDepth)
    return [];
  const nextParts = new Set<string>();
  for (
    let inner = innermost + 1;
    inner < draft.controls.ends[innermost] && nextParts.size < 3;
    inner++
  ) {
    const part = draft.uniqueIds[inner]?.split(separator)[sharedDepth];
    if (part) nextParts.add(part);
  }
  if (nextParts.size > 1 && [...nextParts].every((part) => GENERATED.test(part))) {
    // A third-party grid keeps its rows in an inner control with a generated ID.
    const isInner =
      GENERATED.test(prefixes.at(-1)!.split(separator).at(-1)!) &&
      large.length > 1 &&
      prefixes.length > 1;
    return large.slice(isInner ? -2 : -1);
  }
  return [];
}

/** Since 4.0 the controls in items have ids like `Main_News_Title_3`, which name their repeater. */
export function identifyByItemIds(draft: Draft, ids: UniqueIds): void {
  const { controls, page } = draft;
  const found = new Map<number, Set<string>>();
  for (let control = 1; control < controls.count; control++) {
    const container = /^(.+?)_(?:_?(?:ctl|ctrl)\d+_[^_]+(?:_\d+)?|[^_]+_\d+)$/.exec(
      page.attribute(draft.ownElement(control), 'id')?.slice(0, 400) ?? '',
    )?.[1];
    if (!container) continue;
    let owner = controls.parents[control];
    while (owner > 0 && !draft.isRepeating[owner]) owner = controls.parents[owner];
    if (owner > 0 && !draft.uniqueIds[owner])
      found.set(owner, (found.get(owner) ?? new Set<string>()).add(container));
  }
  const taken = new Set(draft.uniqueIds);
  for (const [owner, containers] of found) {
    const uniqueId =
      containers.size === 1 ? ids.fromClientId([...containers][0])?.uniqueId : undefined;
    if (uniqueId && !taken.has(uniqueId) && !GENERATED.test(uniqueId.split(ids.separator).at(-1)!))
      draft.name(owner, uniqueId, 'The ids in its items start with its own.', true);
    taken.add(uniqueId);
  }
}

/** The only nameless GridView goes with the only GridView's control state that is left. */
export function identifyByControlState(draft: Draft, state: DecodedState): void {
  const { tree } = draft.controls;
  const taken = new Set(draft.uniqueIds);
  const entries =
    tree.dialect === 'aspnet2'
      ? controlStateEntries(state).filter(({ owner }) => !taken.has(owner))
      : [];
  for (const [kind, lengths] of CONTROL_STATE_LENGTHS) {
    const fitting = entries.filter(
      (entry) =>
        tree.kind(controlStateNode(tree, entry)) === Kind.Array &&
        lengths.includes(tree.childCount(controlStateNode(tree, entry))),
    );
    const nameless = draft.kinds.flatMap((each, control) =>
      each === kind && !draft.uniqueIds[control] ? [control] : [],
    );
    if (fitting.length === 1 && nameless.length === 1)
      draft.name(
        nameless[0],
        fitting[0].owner,
        `It is the only ${kind} left for this control state.`,
        true,
      );
  }
}

/** For each control, the containers that all its named descendants share. */
function sharedPrefixes(
  { controls }: Draft,
  partsOf: (control: number) => string[] | undefined,
): (string[] | undefined)[] {
  const shared = new Array<string[] | undefined>(controls.count).fill(undefined);
  for (let control = controls.count - 1; control > 0; control--) {
    const parts = partsOf(control)?.slice(0, -1) ?? shared[control];
    const parent = controls.parents[control];
    const others = shared[parent] ?? parts;
    if (!parts || !others) continue;
    const differing = others.findIndex((part, at) => part !== parts[at]);
    shared[parent] = differing < 0 ? others : others.slice(0, differing);
  }
  return shared;
}
