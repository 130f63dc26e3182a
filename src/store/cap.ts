import { database, type ExchangeRecord } from './database.ts';
import { dropExchanges, readExchanges, readOldestExchange } from './exchanges.ts';
import { dropUnusedTexts, readTabRecord, updateTabRecord } from './tabs.ts';

export const STORE_CAP_BYTES = 200_000_000;
/** Each change reads a tab's whole timeline, so that is bounded too. */
const TAB_CAP_EXCHANGES = 1000;

export async function storedBytes(): Promise<number> {
  return (await (await database()).getAll('sizes')).reduce((sum, { bytes }) => sum + bytes, 0);
}

/** Drops the oldest exchanges of any tab until the store fits. Returns the tabs that lost some. */
export async function enforceCaps(tabId: number): Promise<Set<number>> {
  const losers = new Set<number>();
  const drop = async (exchange: ExchangeRecord): Promise<void> => {
    const { tabId: loser } = exchange;
    await dropExchanges([exchange]);
    await updateTabRecord(loser, {
      droppedExchanges: (await readTabRecord(loser)).droppedExchanges + 1,
    });
    await dropUnusedTexts(loser);
    losers.add(loser);
  };
  const count = await (await database()).countFromIndex('exchanges', 'tab', tabId);
  if (count > TAB_CAP_EXCHANGES) await drop((await readExchanges(tabId))[0]);
  while ((await storedBytes()) > STORE_CAP_BYTES) {
    const oldest = await readOldestExchange();
    if (!oldest) break;
    await drop(oldest);
  }
  return losers;
}
