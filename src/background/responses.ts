// A response's body is out of an extension's reach, so its state is taken from the page it became.
import { historyAfter } from '../capture/answer.ts';
import type { FrameMessage } from '../extension/messages.ts';
import type { StateRef } from '../model/state.ts';
import type { ExchangeRecord } from '../store/database.ts';
import { readExchanges, writeExchange } from '../store/exchanges.ts';
import { clearTimeline, readTabRecord } from '../store/tabs.ts';
import { recordUnheardPost } from './late-requests.ts';
import { recordLoad } from './loads.ts';

/** A document's clock starts just before its request does, give or take the clocks' precision. */
const SLACK_MS = 100;

/** The postback that brought a document, if one did. */
export async function postbackBehind(
  tabId: number,
  frameId: number,
  { startedAt, time }: Pick<FrameMessage, 'startedAt' | 'time'>,
): Promise<ExchangeRecord | undefined> {
  await recordUnheardPost(tabId, frameId, startedAt);
  const distance = (exchange: ExchangeRecord): number => Math.abs(exchange.time - startedAt);
  return (await readExchanges(tabId))
    .filter(
      (exchange) =>
        exchange.frameId === frameId &&
        ['postback', 'cross-page'].includes(exchange.kind) &&
        !exchange.received &&
        !exchange.error,
    )
    .filter((exchange) => exchange.time >= startedAt - SLACK_MS && exchange.time <= time + 1)
    .sort((first, second) => distance(first) - distance(second))[0];
}

/** Puts a frame's new states on the timeline. False if a script set them, not the server. */
export async function recordResponse(
  tabId: number,
  frameId: number,
  message: FrameMessage,
  mains: StateRef[],
): Promise<boolean> {
  const { reason, startedAt, url, httpStatus } = message;
  const request =
    reason === 'change'
      ? await partialPostbackBehind(tabId, frameId, message)
      : reason === 'load'
        ? await postbackBehind(tabId, frameId, message)
        : undefined;
  if (request) {
    const received = mains[request.form ?? 0] ?? mains[0];
    received.history = historyAfter(request, received.chars);
    await writeExchange({ ...request, httpStatus: request.httpStatus ?? httpStatus, received });
    return true;
  }
  if (reason === 'change') return false;
  // The new page's frames may have been heard from first.
  if (reason === 'load' && frameId === 0 && !(await readTabRecord(tabId)).preservesLog)
    await clearTimeline(tabId, ({ time }) => time > startedAt);
  const isRestored = reason === 'restore';
  if (!isRestored) await recordLoad(tabId, mains[0]);
  await writeExchange({
    tabId,
    frameId,
    url,
    httpStatus,
    kind: 'load',
    time: isRestored ? message.time : startedAt,
    cause: isRestored ? 'Back or Forward' : undefined,
    received: mains[0],
  });
  return true;
}

/** An UpdatePanel abandons a request when it starts another, so only the last can be answered. */
async function partialPostbackBehind(
  tabId: number,
  frameId: number,
  { startedAt, time }: FrameMessage,
): Promise<ExchangeRecord | undefined> {
  const last = (await readExchanges(tabId)).findLast(
    (exchange) =>
      exchange.frameId === frameId &&
      exchange.kind === 'async' &&
      exchange.time > startedAt &&
      exchange.time <= time,
  );
  return last && !last.received && !last.error && (last.httpStatus ?? 200) === 200
    ? last
    : undefined;
}
