import type { ErrorMessage } from '../extension/messages.ts';
import type { ServerError } from '../model/server-error.ts';
import { errorIn } from '../sources/server-error.ts';
import type { ExchangeRecord } from '../store/database.ts';
import { readExchanges, writeExchange } from '../store/exchanges.ts';
import { announce } from './announce.ts';
import { postbackBehind } from './responses.ts';

/** DevTools and webRequest time the start of a request slightly differently. */
const SAME_REQUEST_MS = 2000;

export async function recordErrorPage(
  tabId: number,
  frameId: number,
  message: ErrorMessage,
): Promise<void> {
  await mark(await postbackBehind(tabId, frameId, message), errorIn(message.text));
}

export async function markFailed(
  tabId: number,
  url: string,
  time: number,
  error: ServerError,
): Promise<void> {
  const distance = (exchange: ExchangeRecord): number => Math.abs(exchange.time - time);
  const near = (await readExchanges(tabId)).filter(
    (exchange) => exchange.sent && exchange.url === url && distance(exchange) < SAME_REQUEST_MS,
  );
  await mark(near.sort((first, second) => distance(first) - distance(second))[0], error);
}

async function mark(exchange: ExchangeRecord | undefined, error: ServerError): Promise<void> {
  if (!exchange || (exchange.error && error === 'other')) return;
  await writeExchange({ ...exchange, error });
  await announce(exchange.tabId);
}
