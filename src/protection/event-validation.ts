// __EVENTVALIDATION lists hashes of the (UniqueID, argument) pairs that a page allows.
import { sha256 } from '@noble/hashes/sha2.js';
import { EVENT_HASH_BYTES } from '../codec/aspnet2/tokens.ts';
import { decodeField } from '../codec/field.ts';
import { Kind } from '../codec/value.ts';
import { toHex } from '../lib/bytes.ts';
import { STATE_FIELD } from '../model/field.ts';
import type { FoundState } from '../model/state.ts';

export interface EventValidation {
  /** The bond with the view state is not counted. */
  events: number;
  /** Whether the field belongs to this view state. Mono's has no bond, so it cannot tell. */
  matchesState?: boolean;
  allows(uniqueId: string, argument?: string): boolean;
}

const LANE_FACTOR = 1566083941;
const MONO_SEED = 12874512;

/** Undefined where there is no such field, or it cannot be read. */
export function readEventValidation(found: FoundState): EventValidation | undefined {
  const { tree, status } = decodeField(found.key?.clearEvents ?? found.eventValidation ?? '');
  if (!tree || status !== 'decoded') return undefined;
  // The bond is with __VIEWSTATE, which is empty where the state lives in another field.
  const stateText =
    (found.field ?? STATE_FIELD).toUpperCase() === STATE_FIELD ? asServed(found.text) : '';
  if (tree.kind(0) === Kind.EventValidation) {
    const hashes = new Set(toHex(tree.raw(0)!).match(/.{32}/g));
    const allows = (uniqueId: string, argument = ''): boolean =>
      hashes.has(strongHash(uniqueId, argument));
    return {
      events: Math.max(0, Number(tree.value(0)) - 1),
      matchesState: allows('', stateText),
      allows,
    };
  }
  const isMono = tree.kind(0) === Kind.Binary;
  if (tree.kind(0) !== Kind.ArrayList && !(isMono && tree.hasChildren(0))) return undefined;
  const numbers = tree.children(isMono ? 1 : 0).map((node) => tree.value(node));
  const hashes = new Set(isMono ? numbers : numbers.slice(1));
  const hash = isMono ? monoHash : legacyHash;
  return {
    events: Math.max(0, numbers.length - Number(!isMono)),
    matchesState: isMono ? undefined : numbers[0] === hash(stateText),
    allows: (uniqueId, argument) => hashes.has(hash(uniqueId) ^ (argument ? hash(argument) : 0)),
  };
}

/** The bond is with the text that the server wrote, before any URL-encoding or wrapping. */
function asServed(text: string): string {
  const isClean = text.length % 4 === 0 && !/[^A-Za-z0-9+/=]/.test(text);
  return isClean ? text : (decodeField(text).repaired?.text ?? text);
}

function strongHash(...texts: string[]): string {
  const hasher = sha256.create();
  for (const text of texts) {
    const view = new DataView(new ArrayBuffer(4 + text.length * 2));
    view.setUint32(0, text.length);
    for (let at = 0; at < text.length; at++) view.setUint16(4 + at * 2, text.charCodeAt(at));
    hasher.update(new Uint8Array(view.buffer));
  }
  return toHex(hasher.digest().subarray(0, EVENT_HASH_BYTES));
}

/** String.GetHashCode of 32-bit .NET, which ASP.NET kept on every platform. */
function legacyHash(text: string): number {
  const lanes = Int32Array.of(0x15051505, 0x15051505);
  for (let at = 0; at < text.length; at += 2) {
    const lane = (at >> 1) & 1;
    lanes[lane] =
      (Math.imul(lanes[lane], 33) + (lanes[lane] >> 27)) ^
      (text.charCodeAt(at) | (text.charCodeAt(at + 1) << 16));
  }
  return (lanes[0] + Math.imul(lanes[1], LANE_FACTOR)) | 0;
}

/** String.GetHashCode of Mono 6: Marvin32 over the UTF-16 bytes, with a seed that never changes. */
function monoHash(text: string): number {
  const rotate = (value: number, bits: number): number => (value << bits) | (value >>> (32 - bits));
  let [low, high] = [MONO_SEED, 0];
  const mix = (word: number): void => {
    low = (low + word) | 0;
    for (const [lowBits, highBits] of [
      [20, 9],
      [27, 19],
    ]) {
      high ^= low;
      low = (rotate(low, lowBits) + high) | 0;
      high = rotate(high, highBits);
    }
  };
  for (let at = 0; at + 1 < text.length; at += 2)
    mix(text.charCodeAt(at) | (text.charCodeAt(at + 1) << 16));
  mix(text.length % 2 === 0 ? 0x80 : 0x800000 | text.charCodeAt(text.length - 1));
  mix(0);
  return low ^ high;
}
