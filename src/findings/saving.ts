// What turning off a control's view state would save, from sizes where those tell it exactly, and otherwise by encoding the state without it.
import { deflateSync } from 'fflate';
import { sizeWithout } from '../codec/aspnet2/size-without.ts';
import { base64Length } from '../codec/base64.ts';
import { encodePayload } from '../codec/payload.ts';
import type { Tree } from '../codec/tree.ts';
import { Kind, type Value } from '../codec/value.ts';
import type { ControlTable } from '../controls/control-table.ts';
import type { DecodedState } from '../controls/decoded-state.ts';
import type { Property } from '../controls/properties.ts';
import { countBelow } from '../lib/sorted.ts';

const NULL: Value = { type: 'Null' };

export interface Saving {
  savesBytes: number;
  savesChars: number;
}

export function savingWithout(state: DecodedState, turnedOff: readonly number[]): Saving {
  return savingOf(state, ...withoutControls(state.controls!, turnedOff));
}

const pageSavings = new WeakMap<DecodedState, Saving>();

/** With view state off for the whole page. Each of its controls' findings asks, and a compressed state is costly. */
export function pageSaving(state: DecodedState): Saving {
  if (!pageSavings.has(state)) pageSavings.set(state, savingWithout(state, [0]));
  return pageSavings.get(state)!;
}

/** What it would save to take one key out of a bag. */
export function savingWithoutValue(state: DecodedState, { node, bagKey }: Property): Saving {
  const { tree } = state.controls!;
  // ASP.NET 1.x keeps the keys in a list apart, and one that stays there costs next to nothing.
  const hasKeyBefore = bagKey !== undefined && tree.dialect !== 'aspnet1';
  return hasKeyBefore ? savingOf(state, [node - 1, node], []) : savingOf(state, [], [node]);
}

function savingOf(state: DecodedState, removed: number[], nulled: number[]): Saving {
  const { tree } = state.controls!;
  removed.sort((first, second) => first - second);
  const isPlain = tree.dialect === 'aspnet2' && state.compression.length === 0;
  let encoded: Uint8Array | undefined;
  const without = (): Uint8Array =>
    (encoded ??= encodePayload(copyWithout(tree, removed, nulled), tree.dialect));
  const size = isPlain && nulled.length === 0 ? sizeWithout(tree, removed) : undefined;
  const savesBytes = tree.payloadBytes - (size ?? without().length);
  if (state.compression.length === 0)
    return {
      savesBytes,
      savesChars:
        base64Length(state.wireBytes) -
        base64Length(state.wireBytes - sentBytesSaved(state, savesBytes)),
    };
  // The application's compressor is not ours, so its result is scaled by what ours achieves.
  const kept =
    deflateSync(without()).length / deflateSync(tree.bytes.subarray(0, tree.payloadBytes)).length;
  return { savesBytes, savesChars: Math.max(0, Math.round(state.chars * (1 - kept))) };
}

/** Mono sends its whole buffer, whose size is a power of two. */
function sentBytesSaved(
  { dialect, payloadBytes, wireBytes, signatureBytes }: DecodedState,
  savesBytes: number,
): number {
  const bufferFor = (bytes: number): number => 2 ** Math.max(8, Math.ceil(Math.log2(bytes)));
  return dialect === 'mono' && wireBytes - signatureBytes === bufferFor(payloadBytes)
    ? bufferFor(payloadBytes) - bufferFor(payloadBytes - savesBytes)
    : savesBytes;
}

function withoutControls(
  controls: ControlTable,
  turnedOff: readonly number[],
): [removed: number[], nulled: number[]] {
  const { tree, parents, nodes, keyNodes } = controls;
  const gone = new Set(turnedOff);
  const childrenLeft = new Map<number, number>();
  // A container that is left with nothing to save drops out as well.
  for (const control of gone) {
    if (control === 0) return [[], [nodes[0]]];
    const parent = parents[control];
    const left = (childrenLeft.get(parent) ?? controls.children(parent).length) - 1;
    childrenLeft.set(parent, left);
    if (left === 0 && controls.savedNodes(parent).every((node) => tree.kind(node) === Kind.Null))
      gone.add(parent);
  }
  const removed = [...gone].flatMap((control) =>
    tree.dialect === 'mono' ? [keyNodes[control] - 1] : [keyNodes[control], nodes[control]],
  );
  return [removed, []];
}

function copyWithout(tree: Tree, removed: readonly number[], nulled: readonly number[]): Value {
  const touched = [...removed, ...nulled].sort((first, second) => first - second);
  const isRemoved = new Set(removed);
  const copy = (node: number): Value => {
    if (nulled.includes(node)) return NULL;
    if (countBelow(touched, node) === countBelow(touched, tree.ends[node]))
      return tree.cursor(node);
    const children = tree.children(node).filter((child) => !isRemoved.has(child));
    if (children.length === 0) return NULL;
    return {
      type: tree.type(node),
      qualifiedType: tree.qualifiedType(node),
      children: children.map(copy),
    };
  };
  return copy(0);
}
