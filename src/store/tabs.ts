import type { FrameRecord } from './database.ts';
import { dropFrame, readFrames } from './frames.ts';
import { dropTextsExcept } from './texts.ts';

/** All that is known of one tab, without the states' texts. */
export interface TabCapture {
  frames: FrameRecord[];
}

export async function readTab(tabId: number): Promise<TabCapture> {
  return { frames: await readFrames(tabId) };
}

export async function dropUnusedTexts(tabId: number): Promise<void> {
  const { frames } = await readTab(tabId);
  await dropTextsExcept(
    tabId,
    new Set(frames.flatMap((frame) => frame.forms.flat()).map((ref) => ref.id)),
  );
}

export async function dropTab(tabId: number): Promise<void> {
  await Promise.all((await readFrames(tabId)).map(dropFrame));
  await dropUnusedTexts(tabId);
}
