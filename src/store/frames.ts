import type { StateRef } from '../model/state.ts';
import { database, type FrameRecord } from './database.ts';

/** The top frame comes first. */
export async function readFrames(tabId: number): Promise<FrameRecord[]> {
  return (await database()).getAll('frames', IDBKeyRange.bound([tabId, 0], [tabId, Infinity]));
}

export async function readFrame(tabId: number, frameId: number): Promise<FrameRecord | undefined> {
  return (await database()).get('frames', [tabId, frameId]);
}

export async function writeFrame(frame: FrameRecord): Promise<void> {
  await (await database()).put('frames', frame);
}

export async function dropFrame({ tabId, frameId }: FrameRecord): Promise<void> {
  await (await database()).delete('frames', [tabId, frameId]);
}

/** What a tab's forms would post: the main state of each. Undefined where there is none. */
export function totalChars(frames: readonly FrameRecord[]): number | undefined {
  const mains = frames.flatMap((frame) => frame.forms.map(([main]) => main));
  return mains.length > 0 ? mains.reduce((sum, main) => sum + main.chars, 0) : undefined;
}

/** The largest main state of any form, with its frame. */
export function largestState(
  frames: readonly FrameRecord[],
): { frame: FrameRecord; ref: StateRef } | undefined {
  return frames
    .flatMap((frame) => frame.forms.map(([ref]) => ({ frame, ref })))
    .sort((first, second) => second.ref.chars - first.ref.chars)[0];
}
