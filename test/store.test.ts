import { beforeEach, expect, test } from 'vitest';
import { enforceCaps, STORE_CAP_BYTES, storedBytes } from '../src/store/cap.ts';
import { clearDatabase, database } from '../src/store/database.ts';
import { readExchanges, writeExchange } from '../src/store/exchanges.ts';
import { clearTimeline, dropTab, dropUnusedTexts, readTabRecord } from '../src/store/tabs.ts';
import { keepState, readTexts } from '../src/store/texts.ts';

beforeEach(clearDatabase);

const keep = (tabId, text, eventValidation?) =>
  keepState(tabId, { text, eventValidation, chars: text.length, role: 'page' });
async function load(tabId, text) {
  const received = await keep(tabId, text);
  await writeExchange({ tabId, frameId: 0, kind: 'load', time: 0, url: text, received });
  return received;
}

test('a text is kept once for each tab, and its reference holds none of it', async () => {
  const [one, same, otherEvents, otherTab] = [
    await keep(1, 'text'),
    await keep(1, 'text'),
    await keep(1, 'text', 'e'),
    await keep(2, 'text'),
  ];
  expect(new Set([one, same, otherEvents, otherTab].map(({ id }) => id)).size).toBe(3);
  expect(await storedBytes()).toBe(13);
  expect(one).toEqual({ id: one.id, chars: 4, role: 'page' });
});

test('clearing a timeline frees its texts, and dropping a tab leaves the others', async () => {
  const [gone, stays] = [await load(1, 'a'), await load(2, 'b')];
  await clearTimeline(1);
  await dropUnusedTexts(1);
  expect([await readTexts(gone.id), (await readTexts(stays.id)).text]).toEqual([undefined, 'b']);
  await dropTab(2);
  expect(await storedBytes()).toBe(0);
});

test('over the cap, the oldest request of any tab goes, and that tab is told', async () => {
  for (const [tabId, text] of [
    [1, 'oldest'],
    [2, 'older'],
    [1, 'new'],
  ]) {
    const { id } = await load(tabId, text);
    await (await database()).put('sizes', { id, tabId, bytes: STORE_CAP_BYTES * 0.4 });
  }
  expect([...(await enforceCaps(2))]).toEqual([1]);
  expect((await readExchanges(1)).map(({ url }) => url)).toEqual(['new']);
  expect((await readTabRecord(1)).droppedExchanges).toBe(1);
});

test('a tab keeps its last 1,000 requests', async () => {
  for (let time = 0; time <= 1000; time++)
    await writeExchange({ tabId: 1, frameId: 0, kind: 'load', time, url: '' });
  await enforceCaps(1);
  await enforceCaps(1);
  const kept = await readExchanges(1);
  expect([kept.length, kept[0].time]).toEqual([1000, 1]);
});
