// What turning off a control's view state would save, found by encoding the state without it.
import { deflateSync } from 'fflate';
import { base64Length } from '../codec/base64.ts';
import { encodePayload } from '../codec/payload.ts';
import { Kind, type Value } from '../codec/value.ts';
import type { ControlTable } from '../controls/control-table.ts';
import type { DecodedState } from '../controls/decoded-state.ts';

const NULL: Value = { type: 'Null' };

export function savingWithout(
  state: DecodedState,
  control: number,
): { savesBytes: number; savesChars: number } {
  const { tree } = state.controls!;
  const without = encodePayload(withoutControl(state.controls!, control), tree.dialect);
  const savesBytes = tree.payloadBytes - without.length;
  if (state.compression.length === 0)
    return {
      savesBytes,
      savesChars: base64Length(state.wireBytes) - base64Length(state.wireBytes - savesBytes),
    };
  // The application's compressor is not ours, so its result is scaled by what ours achieves.
  const kept =
    deflateSync(without).length / deflateSync(tree.bytes.subarray(0, tree.payloadBytes)).length;
  return { savesBytes, savesChars: Math.max(0, Math.round(state.chars * (1 - kept))) };
}

function withoutControl(controls: ControlTable, control: number): Value {
  const { tree, parents, nodes, keyNodes } = controls;
  const hasOneChild = (parent: number): boolean =>
    controls.ends[parent + 1] === controls.ends[parent];
  // A container that is left with nothing to save drops out as well.
  let gone = control;
  while (
    gone > 0 &&
    hasOneChild(parents[gone]) &&
    controls.savedNodes(parents[gone]).every((node) => tree.kind(node) === Kind.Null)
  )
    gone = parents[gone];
  const removed =
    gone === 0
      ? []
      : tree.dialect === 'mono'
        ? [keyNodes[gone] - 1]
        : [keyNodes[gone], nodes[gone]];
  const touched = gone === 0 ? [nodes[0]] : removed;

  const copy = (node: number): Value => {
    if (!touched.some((inner) => inner >= node && inner < tree.ends[node]))
      return tree.cursor(node);
    const children = tree.children(node).filter((child) => !removed.includes(child));
    if (children.length === 0 || (gone === 0 && node === nodes[0])) return NULL;
    return {
      type: tree.type(node),
      qualifiedType: tree.qualifiedType(node),
      children: children.map(copy),
    };
  };
  return copy(0);
}
