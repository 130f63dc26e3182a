// Marks the postbacks whose failure webRequest's status does not show, or not in full.
import browser from 'webextension-polyfill';
import { outcomeOf } from '../capture/outcome.ts';
import { isProvablyBroken, mayBeRewritten } from '../diagnosis/broken-request.ts';
import type { ErrorMessage, ToDevTools } from '../extension/messages.ts';
import { hasFailed, type Outcome } from '../model/exchange.ts';
import { isErrorRedirect } from '../model/redirect.ts';
import type { FoundState, StateRef } from '../model/state.ts';
import { readError } from '../sources/errors/exception.ts';
import type { ExchangeRecord } from '../store/database.ts';
import { readExchanges, readLastExchanges, writeExchange } from '../store/exchanges.ts';
import { readTexts } from '../store/texts.ts';
import { announce } from './announce.ts';
import { askFrame } from './frames.ts';
import type { PostRequest } from './pairing.ts';
import { enqueue } from './queue.ts';
import { postbackBehind } from './responses.ts';
import { shownFailure } from './shown-failure.ts';

/** DevTools and webRequest time the start of a request slightly differently. */
const SAME_REQUEST_MS = 2000;
const SCRIPT_REDIRECT_MS = 300;

export async function recordErrorPage(
  tabId: number,
  frameId: number,
  message: ErrorMessage,
): Promise<void> {
  const row = await postbackBehind(tabId, frameId, message);
  const { httpStatus, text } = message;
  // After a redirect, the error is the next page's.
  if (row && !row.redirect)
    await mark(
      { ...row, httpStatus: row.httpStatus ?? httpStatus },
      outcomeOf({ url: row.url, httpStatus, text }),
    );
}

/** From DevTools, which alone sees a response's body. It gives the row's id. */
export async function recordOutcome(
  tabId: number,
  url: string,
  time: number,
  outcome: Outcome,
): Promise<number | undefined> {
  const distance = (exchange: ExchangeRecord): number => Math.abs(exchange.time - time);
  const [row] = (await readExchanges(tabId))
    .filter(
      (exchange) => exchange.sent && exchange.url === url && distance(exchange) < SAME_REQUEST_MS,
    )
    .sort((first, second) => distance(first) - distance(second));
  if (row) await mark(row, outcome);
  return row?.id;
}

/**
 * An UpdatePanel redirects by script as soon as it has its answer, which then holds no state.
 * Even DevTools may lose that answer's body to the navigation, so the navigation is the evidence.
 */
export async function recordScriptRedirect({
  tabId,
  frameId,
  url,
  timeStamp,
}: PostRequest): Promise<void> {
  const row = (await readLastExchanges(tabId)).find((each) => each.frameId === frameId);
  if (row?.kind !== 'async' || row.received || row.redirect) return;
  const isAtOnce =
    row.httpStatus === 200 &&
    !row.error &&
    timeStamp - row.time < (row.durationMs ?? Infinity) + SCRIPT_REDIRECT_MS;
  if (isAtOnce || isErrorRedirect(url))
    await mark(
      row,
      outcomeOf({ url: row.url, httpStatus: 302, location: url, trigger: row.cause }),
    );
}

/** Once a tab has loaded: its last postback may have got an error page with status 200. */
export async function checkUnanswered(tabId: number): Promise<void> {
  const row = (await readLastExchanges(tabId)).find(({ sent }) => sent);
  if (row && !row.isAnsweredElsewhere && mayBeRewritten(row)) {
    const [sent, served] = await Promise.all([row.sent, row.served].map(withTexts));
    if (sent && isProvablyBroken({ ...row, sent, served, received: undefined }))
      return mark(row, { error: 'other' });
  }
  // The browser clears the badge at each navigation, and an error page tells of no state that would draw it again.
  if (row && hasFailed(row)) announce(tabId);
}

async function withTexts(ref: StateRef | undefined): Promise<FoundState | undefined> {
  const texts = ref && (await readTexts(ref.id));
  return texts && { ...ref, ...texts };
}

async function mark(row: ExchangeRecord, { error, exception, redirect }: Outcome): Promise<void> {
  const saysLess =
    error === undefined || (error === 'other' && row.error !== undefined && row.error !== 'other');
  const stored = exception && { ...exception, ownMessage: undefined };
  await writeExchange({
    ...row,
    ...(!saysLess && { error, exception: stored ?? row.exception }),
    redirect: redirect ?? row.redirect,
  });
  announce(row.tabId);
}

/** It is not stored, so it is asked for: from DevTools, and else from the error page if that still shows. */
export async function ownMessageOf(tabId: number, rowId: number): Promise<string | undefined> {
  const ask: ToDevTools = { type: 'own-message', tabId, rowId };
  const remembered = await browser.runtime.sendMessage(ask).catch(() => undefined);
  if (typeof remembered === 'string') return remembered;
  const shown = await enqueue(() => shownFailure(tabId));
  const text =
    shown?.id === rowId ? await askFrame(tabId, shown.frameId, { type: 'error-text' }) : undefined;
  return typeof text === 'string' ? readError(text).exception?.ownMessage : undefined;
}
