// Reads what the extension has stored, from one of its own pages.
import { readFileSync } from 'node:fs';

/* global idb */

const IDB_SOURCE = readFileSync(new URL(import.meta.resolve('idb/build/umd.js')), 'utf8');

/** Runs `script` in the page, with that database open as `idb` wraps it. */
export async function inDatabase(page, name, script) {
  if (await page.evaluate(() => !globalThis.idb)) await page.evaluate(IDB_SOURCE);
  const run = async (wanted, use) => {
    const database = await idb.openDB(wanted);
    return use(database).finally(() => database.close());
  };
  return page.evaluate(
    `(${run})(${JSON.stringify(name)}, async (database) => (${script})(database))`,
  );
}

export async function everythingStored(page) {
  const [names, ...stored] = await page.evaluate(async () => [
    (await indexedDB.databases()).map(({ name }) => name),
    await chrome.storage.local.get(),
    await chrome.storage.session.get(),
    await chrome.storage.sync.get(),
  ]);
  const texts = [JSON.stringify(stored)];
  for (const name of names) texts.push(await inDatabase(page, name, allRecords));
  return texts.join();
}

async function allRecords(database) {
  const records = [];
  for (const store of database.objectStoreNames)
    for (const value of await database.getAll(store))
      records.push(value, await (value.parts ?? value.analysis)?.text());
  return JSON.stringify(records);
}

export function storedBytes(page) {
  return inDatabase(page, 'captures', async (database) => {
    let bytes = 0;
    // One transaction, as the background may be dropping texts meanwhile.
    for await (const { value } of database.transaction('texts').store) bytes += value.text.length;
    return bytes;
  });
}

export const preparedAnswers = (page) =>
  inDatabase(page, 'captures', (database) => database.count('answers'));
