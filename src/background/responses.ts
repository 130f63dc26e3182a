// A response's body is out of an extension's reach, so its state is taken from the page it became.
import { historyAfter } from '../capture/answer.ts';
import type { FrameMessage } from '../extension/messages.ts';
import { HISTORY_TRIGGER, predecessorOf, REDIRECT_TRIGGER } from '../model/exchange.ts';
import type { StateRef } from '../model/state.ts';
import type { ExchangeRecord } from '../store/database.ts';
import { readExchanges, readLastExchanges, writeExchange } from '../store/exchanges.ts';
import { clearTimeline, readTabRecord } from '../store/tabs.ts';
import { recordUnheardPost } from './late-requests.ts';
import { recordLoad } from './loads.ts';

/** A document's clock starts just before its request does, give or take the clocks' precision. */
const SLACK_MS = 100;
const REDIRECT_WITHIN_MS = 3000;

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
        !exchange.isCancelled &&
        !exchange.isAnsweredElsewhere,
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
  const { reason, startedAt, url, httpStatus, durationMs } = message;
  const request =
    reason === 'change'
      ? await partialPostbackBehind(tabId, frameId, message)
      : reason === 'load'
        ? await postbackBehind(tabId, frameId, message)
        : undefined;
  if (request && !request.redirect) {
    const received = mains[request.form ?? 0] ?? mains[0];
    const answered = { ...request, httpStatus: request.httpStatus ?? httpStatus, received };
    received.history = historyAfter(answered);
    // A page that came late, and came well, takes back the guess that an error page had come.
    const wasGuess = answered.httpStatus === 200 && predecessorOf(answered);
    await writeExchange(wasGuess ? { ...answered, error: undefined } : answered);
    return true;
  }
  if (reason === 'change') return false;
  const isRedirected =
    request !== undefined ||
    (reason === 'load' && (await followsUpdatePanel(tabId, frameId, message)));
  // The new page's frames may have been heard from first.
  if (
    reason === 'load' &&
    frameId === 0 &&
    !isRedirected &&
    !(await readTabRecord(tabId)).preservesLog
  )
    await clearTimeline(tabId, ({ time }) => time > startedAt);
  const isRestored = reason === 'restore';
  if (!isRestored) await recordLoad(tabId, mains[0]);
  await writeExchange({
    tabId,
    frameId,
    url,
    httpStatus,
    kind: 'load',
    time: isRestored
      ? message.time
      : request
        ? request.time + (request.durationMs ?? 0) + 1
        : startedAt,
    durationMs: isRestored ? undefined : durationMs,
    cause: isRestored ? HISTORY_TRIGGER : isRedirected ? REDIRECT_TRIGGER : undefined,
    received: mains[0],
  });
  return true;
}

async function followsUpdatePanel(
  tabId: number,
  frameId: number,
  { startedAt }: FrameMessage,
): Promise<boolean> {
  const last = (await readLastExchanges(tabId)).find(
    (row) => row.frameId === frameId && row.time < startedAt,
  );
  return (
    last?.kind === 'async' &&
    last.redirect !== undefined &&
    startedAt - last.time < (last.durationMs ?? 0) + REDIRECT_WITHIN_MS
  );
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
  return last &&
    !last.received &&
    !last.error &&
    !last.isCancelled &&
    (last.httpStatus ?? 200) === 200
    ? last
    : undefined;
}
