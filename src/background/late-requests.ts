// Firefox tells of requests when it is idle, which can be after the page has reported their answer.
import { historyAfter } from '../capture/answer.ts';
import type { ExchangeRecord, FrameRecord } from '../store/database.ts';
import { readExchanges } from '../store/exchanges.ts';
import { writeFrame } from '../store/frames.ts';
import { isPair, type Request } from './pairing.ts';

/** The row that a form's own message has already made for this request. */
export async function rowAwaiting({
  tabId,
  frameId,
  url,
  timeStamp,
}: Request): Promise<ExchangeRecord | undefined> {
  return (await readExchanges(tabId)).find(
    (row) =>
      row.sent &&
      !row.requestId &&
      row.frameId === frameId &&
      isPair({ time: row.time, action: row.url }, url, timeStamp),
  );
}

/** Gives an UpdatePanel's request the state that has appeared in its frame since it began. */
export async function withEarlyAnswer<Row extends Omit<ExchangeRecord, 'id'>>(
  row: Row,
  frame: FrameRecord | undefined,
): Promise<Row> {
  const mains = frame?.forms.map(([main]) => main) ?? [];
  const form = mains.findIndex(({ id }, at) => id !== frame!.served[at]?.id);
  if (row.kind !== 'async' || form < 0 || frame!.seenAt <= row.time) return row;
  const [served, received] = [frame!.served[form], mains[form]];
  received.history = historyAfter(served, received.chars);
  await writeFrame({ ...frame!, served: mains });
  return { ...row, form, served, received };
}
