import { decodeField } from '../codec/field.ts';
import { atAGlance } from '../codec/stored/splice.ts';
import { ControlTable } from './control-table.ts';
import { type DecodedState, withControls } from './decoded-state.ts';

/**
 * Decodes one field's value, with the size of every control. It never throws on bad input. Large
 * stored objects are passed over by their length, and read when the tree is first asked for.
 */
export function decodeState(text: string): DecodedState {
  const decode = (): DecodedState => withControls(decodeField(text));
  const { result: glance, isWhole } = atAGlance(decode);
  if (isWhole || !glance.tree) return glance;
  let read: DecodedState | undefined;
  // Stored objects that break a limit stay closed, as the status has been told already.
  const whole = (): DecodedState => (read ??= [decode(), glance].find(({ tree }) => tree)!);
  const state = { ...glance, controls: glance.controls && deferNodes(glance.controls, whole) };
  return defer(state, ['tree', 'layout'], whole);
}

/** Stored objects change the numbers of the nodes, but no control's number, path or size. */
function deferNodes(table: ControlTable, whole: () => DecodedState): ControlTable {
  const deferred = Object.assign(new ControlTable(table.tree, table), {
    totalBytes: table.totalBytes.bind(table),
    key: table.key.bind(table),
  });
  return defer<ControlTable>(deferred, ['tree', 'nodes', 'keyNodes'], () => whole().controls!);
}

function defer<Target>(target: Target, names: (keyof Target)[], source: () => Target): Target {
  for (const name of names)
    Object.defineProperty(target, name, { enumerable: true, get: () => source()[name] });
  return target;
}
