import { kindByState, partAt } from '../../../controls/catalog/catalog.ts';
import { bagValue } from '../../../controls/shape.ts';
import type { Draft } from '../../draft.ts';

/** Gives each control the kind that its own state and its parent's kind allow. */
export function recogniseKinds(draft: Draft): void {
  const { controls, kinds, isHidden, isRepeating, repeaters } = draft;
  for (let control = 1; control < controls.count; control++) {
    const parent = controls.parents[control];
    const shape = draft.shape(control);
    const kind = (kinds[control] = partAt(controls, control, kinds[parent]) ?? kindByState(shape));
    isRepeating[control] = Number(kind?.role === 'repeater');
    repeaters[control] = isRepeating[parent] ? parent : repeaters[parent];
    isHidden[control] = isHidden[parent] || Number(bagValue(shape, 'Visible') === false);
  }
}
