// A trace describes one response. These checks tell how far it also describes a given state.
import { base64Length } from '../../../codec/base64.ts';
import { encodePayload } from '../../../codec/payload.ts';
import { Kind } from '../../../codec/value.ts';
import { kindByState } from '../../../controls/catalog/catalog.ts';
import type { ControlTable } from '../../../controls/control-table.ts';
import { shapeOf } from '../../../controls/shape.ts';
import type { TracedControl } from '../../../model/trace.ts';

/** With fewer of the saving controls agreeing than this, the trace is another page's. */
const MOSTLY = 0.75;

export interface TraceMatch {
  /** By control. Undefined where the trace must not be used. */
  traced: (TracedControl | undefined)[];
  /** Every control agrees, and the trace knows of no other that saves state. */
  isComplete: boolean;
}

/** `isRepeating` marks the controls whose children are the items of a template. */
export function matchTrace(
  controls: ControlTable,
  root: TracedControl,
  isRepeating: (control: number) => boolean,
): TraceMatch {
  const { count, parents, ends } = controls;
  const traced: (TracedControl | undefined)[] = [root];
  const differs = new Uint8Array(count);
  let [saving, agreeing] = [0, 0];
  for (let control = 0; control < count; control++) {
    const found = control === 0 ? root : childAt(traced[parents[control]], controls.key(control));
    const agrees = found !== undefined && agreesWith(controls, control, found);
    const saves = controls.tree.kind(controls.ownNode(control)) !== Kind.Null;
    traced[control] = found;
    differs[control] = Number(!agrees);
    saving += Number(saves);
    agreeing += Number(saves && agrees);
  }
  const tracedSaving = countSaving(root);
  if (agreeing < Math.max(saving, tracedSaving) * MOSTLY) return { traced: [], isComplete: false };

  for (let control = 0; control < count; control++) {
    if (!differs[control]) continue;
    // Where one control of an item differs, another template may have made the whole item.
    const item = itemAround(controls, control, isRepeating);
    if (item === undefined) traced[control] = undefined;
    else traced.fill(undefined, item, ends[item]);
  }
  return { traced, isComplete: !differs.includes(1) && tracedSaving <= saving };
}

function childAt(
  parent: TracedControl | undefined,
  place: string | number,
): TracedControl | undefined {
  return typeof place === 'number'
    ? parent?.children[place]
    : parent?.children.find(({ uniqueId }) => uniqueId.split(/[$:]/).at(-1) === place);
}

function agreesWith(
  controls: ControlTable,
  control: number,
  { typeName, stateChars }: TracedControl,
): boolean {
  const { tree } = controls;
  const own = controls.ownNode(control);
  // Static markup saves no state.
  if (typeName.endsWith('.LiteralControl')) return false;
  const { name, role } = kindByState(shapeOf(tree, own)) ?? {};
  const isStock = typeName.startsWith('System.Web.');
  if (role === 'repeater' && name && isStock && !typeName.endsWith(`.${name}`)) return false;
  if (stateChars === undefined) return true;
  if (tree.kind(own) === Kind.Null) return stateChars === 0;
  // ASP.NET gives the length of the control's state serialized alone. Mono gives that of its buffer.
  return tree.dialect === 'aspnet2'
    ? stateChars === base64Length(encodePayload(tree.cursor(own)).length)
    : stateChars > 0;
}

function countSaving({ stateChars, children }: TracedControl): number {
  let count = Number(Boolean(stateChars));
  for (const pending = [...children]; pending.length > 0;) {
    const next = pending.pop()!;
    count += Number(Boolean(next.stateChars));
    for (const child of next.children) pending.push(child);
  }
  return count;
}

/** The row or item that holds a control. A grid's rows lie one level down, in its only child. */
function itemAround(
  { parents, ends }: ControlTable,
  control: number,
  isRepeating: (control: number) => boolean,
): number | undefined {
  for (let inner = control, item = control; item > 0; inner = item, item = parents[item]) {
    const parent = parents[item];
    if (isRepeating(parent))
      return item === parent + 1 && ends[item] === ends[parent] ? inner : item;
  }
  return undefined;
}
