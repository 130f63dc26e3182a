import { Kind } from '../../../codec/value.ts';
import { controlStateEntries, controlStateNode } from '../../../controls/control-state.ts';
import { append } from '../../../lib/lists.ts';
import { idInUniqueId } from '../../control-ids.ts';
import type { Draft } from '../../draft.ts';
import type { SpelledIds } from '../page/spelled-ids.ts';

/** Control state is listed by UniqueID, and its shape and counts can tell whose it is. */
export function identifyByControlState(draft: Draft, spelled: SpelledIds): void {
  const { controls, kinds, state } = draft;
  const { tree } = controls;
  if (tree.dialect !== 'aspnet2') return;
  const taken = new Set(draft.uniqueIds);
  const entries = new Map<number, { owner: string; node: number }[]>();
  for (const entry of controlStateEntries(state)) {
    const node = controlStateNode(tree, entry);
    if (tree.kind(node) === Kind.Array && !taken.has(entry.owner))
      append(entries, tree.childCount(node), { owner: entry.owner, node });
  }
  for (const [length, free] of entries) {
    const seekers = kinds.flatMap((kind, control) =>
      kind?.controlState?.lengths.includes(length) && !draft.uniqueIds[control] ? [control] : [],
    );
    if (seekers.length * free.length > MAX_COMPARISONS) continue;
    const fits = seekers.map((control) => {
      const [shape, id] = [draft.shape(control), draft.ids[control]];
      return free
        .filter(({ owner }) => id === undefined || id === idInUniqueId(owner))
        .map(({ owner, node }) => ({
          owner,
          agrees: kinds[control]!.controlState!.agrees?.(node, shape),
        }))
        .filter(({ agrees }) => agrees !== false);
    });
    const claims = new Map<string, number[]>();
    fits.forEach((each, at) => each.forEach(({ owner }) => append(claims, owner, at)));
    fits.forEach((each, at) => {
      if (each.length !== 1 || claims.get(each[0].owner)!.length > 1) return;
      const [control, { owner, agrees }] = [seekers[at], each[0]];
      const name = spelled.nameOf(owner);
      const hadId = draft.ids[control] !== undefined;
      if (hadId) draft.uniqueIds[control] = owner;
      else
        draft.name(
          control,
          { ...name, isSure: agrees === true },
          agrees
            ? 'Only this control state has its number of items.'
            : `It is the only ${kinds[control]!.name} left for this control state.`,
        );
    });
  }
}

const MAX_COMPARISONS = 250_000;
