import { Relation } from '../../../model/name.ts';
import type { TracedControl } from '../../../model/trace.ts';
import type { Draft } from '../../draft.ts';
import { NO_ELEMENT } from '../page/page.ts';
import { GENERATED } from '../page/unique-ids.ts';

const BY_TRACE = 'The trace’s Control Tree names it.';

/** A trace is used only if it has a place for every control; otherwise it is another request's. */
export function identifyByTrace(draft: Draft, root: TracedControl): boolean {
  const { controls, index } = draft;
  const traced = [root];
  for (let control = 1; control < controls.count; control++) {
    const key = controls.key(control);
    const siblings = traced[controls.parents[control]].children;
    const found =
      typeof key === 'number'
        ? siblings[key]
        : siblings.find(({ uniqueId }) => uniqueId.split(/[$:]/).at(-1) === key);
    // Static markup saves no state.
    if (!found || found.typeName.endsWith('.LiteralControl')) return false;
    traced.push(found);
  }
  traced.forEach(({ uniqueId, typeName }, control) => {
    if (control === 0) return;
    const parts = uniqueId.split(/[$:]/);
    const ids = GENERATED.test(parts.at(-1)!)
      ? [parts]
      : [parts, parts.filter((part) => !GENERATED.test(part))];
    const element = ids
      .map((each) => index.withId(each.join('_')))
      .find((each) => each !== NO_ELEMENT);
    if (element !== undefined) draft.place(control, element, Relation.Renders, BY_TRACE);
    draft.uniqueIds[control] = uniqueId;
    draft.kinds[control] = typeName.split(/[.+]/).at(-1);
    draft.evidences[control] = BY_TRACE;
    draft.isDoubtful[control] = 0;
  });
  return true;
}
