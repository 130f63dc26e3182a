import { Kind } from '../../../codec/value.ts';
import { itemIn, pathInItem } from '../../../controls/template.ts';
import { append } from '../../../lib/lists.ts';
import type { Draft } from '../../draft.ts';
import { NO_ELEMENT } from '../page/page.ts';

/** The row or item of the nearest repeater that holds a control. */
export function itemOf({ controls, repeaters }: Draft, control: number): number {
  return itemIn(controls, repeaters[control], control);
}

/** What the same control has in common from one item to the next: its place in the item, and its keys. */
export function templateKey(draft: Draft, control: number): string {
  const keys = [...draft.shape(control).bag.keys()].filter((key) => !key.endsWith('Visible'));
  const path = pathInItem(draft.controls, draft.repeaters[control], control);
  return `${draft.repeaters[control]} ${path} ${keys.sort().join()}`;
}

/** A control that could not be found takes the ID that its twins in the other items agree on. */
export function identifyByTwins(draft: Draft): void {
  const { controls, repeaters, ids, kinds } = draft;
  const hasNames = new Set(ids.flatMap((id, control) => (id ? [repeaters[control]] : [])));
  const groups = new Map<string, number[]>();
  for (let control = 1; control < controls.count; control++) {
    const saves = controls.tree.kind(controls.ownNode(control)) !== Kind.Null;
    if (repeaters[control] && hasNames.has(repeaters[control]) && saves && !draft.isPart(control))
      append(groups, templateKey(draft, control), control);
  }
  for (const twins of groups.values()) {
    const named = twins.filter((control) => ids[control]);
    const [first] = named;
    if (named.length < 2 || named.some((control) => ids[control] !== ids[first])) continue;
    for (const control of twins) {
      if (draft.isNamed(control) || draft.ownElement(control) !== NO_ELEMENT) continue;
      kinds[control] = kinds[first];
      draft.name(
        control,
        { id: ids[first], isSure: false },
        'The control at the same place in the other items has this ID.',
      );
    }
  }
}
