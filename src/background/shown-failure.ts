import browser from 'webextension-polyfill';
import { hasFailed, REDIRECT_TRIGGER } from '../model/exchange.ts';
import { pagePath } from '../model/page-path.ts';
import type { ExchangeRecord } from '../store/database.ts';
import { readLastExchanges } from '../store/exchanges.ts';

export async function pageOfTab(tabId: number): Promise<string | undefined> {
  const { url } = await browser.tabs.get(tabId).catch(() => ({ url: undefined }));
  return url && pagePath(url);
}

/** The tab's last postback, if it failed and the tab has not moved on since. */
export async function shownFailure(tabId: number): Promise<ExchangeRecord | undefined> {
  const rows = (await readLastExchanges(tabId)).filter(
    ({ isAnsweredElsewhere }) => !isAnsweredElsewhere,
  );
  const post = rows.find(({ sent }) => sent);
  if (!post || !hasFailed(post)) return undefined;
  const isLeft = rows.some(
    (row) =>
      row.id > post.id && row.cause !== REDIRECT_TRIGGER && [0, post.frameId].includes(row.frameId),
  );
  const page = await pageOfTab(tabId);
  const pages = [post.url, post.redirect, post.sent!.url, post.topPage].flatMap((url) =>
    url ? [pagePath(url)] : [],
  );
  return !isLeft && (page === undefined || pages.includes(page)) ? post : undefined;
}
