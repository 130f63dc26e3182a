import type { StateRef } from '../model/state.ts';
import { readTabRecord, updateTabRecord } from '../store/tabs.ts';

// Remembers what each page weighed, so that a reload can show what an edit saved.

const KEPT_LOADS = 20;
/** A date or a counter in a label moves the size by less than this. */
const NOTABLE = { chars: 100, share: 0.01 };

export async function recordLoad(tabId: number, { url = '', chars }: StateRef): Promise<void> {
  const { loads = [] } = await readTabRecord(tabId);
  const last = loads.find((load) => load.url === url);
  const hasChanged =
    last && Math.abs(chars - last.chars) >= Math.max(NOTABLE.chars, last.chars * NOTABLE.share);
  const load = { url, chars, earlierChars: hasChanged ? last.chars : last?.earlierChars };
  await updateTabRecord(tabId, {
    loads: [load, ...loads.filter((each) => each !== last)].slice(0, KEPT_LOADS),
  });
}
