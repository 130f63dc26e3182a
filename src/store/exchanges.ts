import { database, type ExchangeRecord } from './database.ts';

export const sizeId = (exchangeId: number): string => `exchange:${exchangeId}`;

/** Oldest first. */
export async function readExchanges(tabId: number): Promise<ExchangeRecord[]> {
  return (await database()).getAllFromIndex('exchanges', 'tab', tabId);
}

const LAST_EXCHANGES = 10;

/** The newest first, of one tab or of all. */
export async function readLastExchanges(tabId?: number): Promise<ExchangeRecord[]> {
  const { store } = (await database()).transaction('exchanges');
  const rows: ExchangeRecord[] = [];
  let cursor = await (tabId === undefined
    ? store.openCursor(null, 'prev')
    : store.index('tab').openCursor(tabId, 'prev'));
  while (cursor && rows.push(cursor.value) < LAST_EXCHANGES) cursor = await cursor.continue();
  return rows;
}

export async function readByRequest(requestId: string): Promise<ExchangeRecord | undefined> {
  return (await database()).getFromIndex('exchanges', 'request', requestId);
}

export async function readAllByRequest(requestId: string): Promise<ExchangeRecord[]> {
  return (await database()).getAllFromIndex('exchanges', 'request', requestId);
}

export async function readOldestExchange(): Promise<ExchangeRecord | undefined> {
  return (await (await database()).getAll('exchanges', null, 1))[0];
}

/** A record with no id is added, and one with an id replaced. */
export async function writeExchange(exchange: Omit<ExchangeRecord, 'id'>): Promise<void> {
  const transaction = (await database()).transaction(['exchanges', 'sizes'], 'readwrite');
  const id = await transaction.objectStore('exchanges').put(exchange as ExchangeRecord);
  await transaction
    .objectStore('sizes')
    .put({ id: sizeId(id), tabId: exchange.tabId, bytes: JSON.stringify(exchange).length });
  await transaction.done;
}

export async function dropExchanges(exchanges: readonly ExchangeRecord[]): Promise<void> {
  const transaction = (await database()).transaction('exchanges', 'readwrite');
  await Promise.all([...exchanges.map(({ id }) => transaction.store.delete(id)), transaction.done]);
}
