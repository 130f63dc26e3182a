import { statesOf } from '../model/exchange.ts';
import { database, type ExchangeRecord, type FrameRecord, type TabRecord } from './database.ts';
import { dropExchanges, readExchanges, sizeId } from './exchanges.ts';
import { dropFrame, readFrames } from './frames.ts';
import { dropTextsExcept } from './texts.ts';

/** All that is known of one tab, without the states' texts. */
export interface TabCapture extends TabRecord {
  frames: FrameRecord[];
  exchanges: ExchangeRecord[];
  /** The row of the failed postback whose result the tab still shows. */
  failedId?: number;
  /** Of the tab's own page, whether or not that holds state. */
  origin?: string;
  /** The match patterns to ask for, where the extension has no access to the tab's site. */
  missingOrigins?: string[];
  /** The tab shows a saved page or one of the browser's own, where the extension does not run. */
  isOutOfReach?: boolean;
}

export async function readTabRecord(tabId: number): Promise<TabRecord> {
  return (
    (await (await database()).get('tabs', tabId)) ?? {
      tabId,
      preservesLog: false,
      droppedExchanges: 0,
    }
  );
}

export async function updateTabRecord(tabId: number, change: Partial<TabRecord>): Promise<void> {
  await (await database()).put('tabs', { ...(await readTabRecord(tabId)), ...change });
}

export async function readTab(tabId: number): Promise<TabCapture> {
  const [record, frames, exchanges] = await Promise.all([
    readTabRecord(tabId),
    readFrames(tabId),
    readExchanges(tabId),
  ]);
  return { ...record, frames, exchanges };
}

export async function dropUnusedTexts(tabId: number): Promise<void> {
  const { frames, exchanges } = await readTab(tabId);
  const states = [
    ...frames.flatMap((frame) => [...frame.forms.flat(), ...frame.served]),
    ...exchanges.flatMap(statesOf),
  ];
  await dropTextsExcept(
    tabId,
    new Set([...states.map(({ id }) => id), ...exchanges.map(({ id }) => sizeId(id))]),
  );
}

/** Its texts stay until `dropUnusedTexts`. */
export async function clearTimeline(
  tabId: number,
  keeps: (exchange: ExchangeRecord) => boolean = () => false,
): Promise<void> {
  await dropExchanges((await readExchanges(tabId)).filter((exchange) => !keeps(exchange)));
  await updateTabRecord(tabId, { droppedExchanges: 0 });
}

export async function dropTab(tabId: number): Promise<void> {
  await Promise.all([
    ...(await readFrames(tabId)).map(dropFrame),
    dropExchanges(await readExchanges(tabId)),
  ]);
  await dropUnusedTexts(tabId);
  await (await database()).delete('tabs', tabId);
}
