import { kindNamed } from '../../../controls/catalog/catalog.ts';
import { Relation } from '../../../model/name.ts';
import type { TracedControl } from '../../../model/trace.ts';
import { GENERATED, idInUniqueId, uniqueIdParts } from '../../control-ids.ts';
import type { Draft } from '../../draft.ts';
import { NO_ELEMENT } from '../page/page.ts';
import { matchTrace } from './agreement.ts';

const BY_TRACE = 'The trace’s Control Tree names it.';
const BY_OTHER_TRACE = 'A trace of this page at another moment names it, and its size agrees.';

/**
 * Names the controls that agree with a trace. `isOwn` says that the trace stands in the state's own page.
 * Returns whether every control was named.
 */
export function identifyByTrace(draft: Draft, root: TracedControl, isOwn: boolean): boolean {
  const { controls, index } = draft;
  const { traced, isComplete } = matchTrace(
    controls,
    root,
    (control) => draft.isRepeating[control] === 1,
  );
  const isSure = isComplete && (isOwn || controls.tree.dialect === 'aspnet2');
  const evidence = isSure ? BY_TRACE : BY_OTHER_TRACE;
  traced.forEach((found, control) => {
    if (control === 0 || !found) return;
    const parts = uniqueIdParts(found.uniqueId);
    const ids = GENERATED.test(parts.at(-1)!)
      ? [parts]
      : [parts, parts.filter((part) => !GENERATED.test(part))];
    const element = ids
      .map((each) => index.withId(each.join('_')))
      .find((each) => each !== NO_ELEMENT);
    if (element !== undefined) draft.place(control, element, Relation.Renders, evidence);
    const className = found.typeName.split(/[.+]/).at(-1)!;
    draft.uniqueIds[control] = found.uniqueId;
    draft.ids[control] = idInUniqueId(found.uniqueId);
    draft.classes.set(control, className);
    draft.kinds[control] = kindNamed(className) ?? draft.kinds[control];
    draft.evidences[control] = evidence;
    draft.isDoubtful[control] = Number(!isSure);
  });
  return isComplete;
}
