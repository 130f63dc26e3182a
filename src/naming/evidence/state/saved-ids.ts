import { Kind } from '../../../codec/value.ts';
import { GENERATED } from '../../control-ids.ts';
import type { Draft } from '../../draft.ts';
import { NO_ELEMENT } from '../page/page.ts';
import { readId } from '../page/read-id.ts';
import type { SpelledIds } from '../page/spelled-ids.ts';

const MAX_ID_SEARCHES = 200;

/** Under ViewStateModeById, as with web parts, the state itself holds a control's ID. */
export function identifyBySavedId(draft: Draft, spelled: SpelledIds): void {
  const { controls, page } = draft;
  let searches = 0;
  for (let control = 1; control < controls.count; control++) {
    if (controls.tree.kind(controls.keyNodes[control]) === Kind.Int32 || draft.isPart(control))
      continue;
    const id = String(controls.key(control));
    if (GENERATED.test(id) || !/^\w{1,400}$/.test(id)) continue;
    if (draft.ownElement(control) === NO_ELEMENT && searches++ < MAX_ID_SEARCHES) {
      const matches = page.attributes.flatMap((attributes, element) =>
        attributes.get('id')?.endsWith(`_${id}`) ? [element] : [],
      );
      if (matches.length === 1) draft.render(control, matches[0], '');
    }
    const clientId = page.attribute(draft.ownElement(control), 'id');
    const read = clientId ? readId(clientId, spelled, { isInItem: false }) : undefined;
    draft.name(
      control,
      read?.id === id ? { ...read, isSure: true } : { id, isSure: true },
      'The state holds its ID.',
    );
  }
}
