import { isAbandoned, isCacheMiss } from '../capture/answer.ts';
import { outcomeOf } from '../capture/outcome.ts';
import type { ExchangeRecord } from '../store/database.ts';
import { dropExchanges, readAllByRequest, writeExchange } from '../store/exchanges.ts';
import { announce, settle } from './announce.ts';

// What webRequest tells of a post's answer. A post to a new tab has a row in each of two tabs.

interface RequestEvent {
  requestId: string;
  timeStamp: number;
}

async function update(
  requestId: string,
  change: (row: ExchangeRecord) => Partial<ExchangeRecord> | undefined,
): Promise<void> {
  for (const row of await readAllByRequest(requestId)) {
    const changed = change(row);
    if (!changed) continue;
    await writeExchange({ ...row, ...changed });
    announce(row.tabId);
  }
}

const durationOf = ({ time, durationMs }: ExchangeRecord, { timeStamp }: RequestEvent): number =>
  durationMs ?? Math.max(0, Math.round(timeStamp - time));

/** A 307 or 308 has the same body posted again, and the answer to that is the postback's. */
const isRepost = (httpStatus: number): boolean => httpStatus === 307 || httpStatus === 308;

export function recordStatus(requestId: string, httpStatus: number): Promise<void> {
  return update(requestId, (row) =>
    row.httpStatus !== undefined || isRepost(httpStatus)
      ? undefined
      : { httpStatus, error: row.error ?? outcomeOf({ url: row.url, httpStatus }).error },
  );
}

export function recordRedirect(
  event: RequestEvent & { statusCode: number; redirectUrl: string },
): Promise<void> {
  const { statusCode: httpStatus, redirectUrl: location } = event;
  return update(event.requestId, (row) =>
    row.redirect || isRepost(httpStatus)
      ? undefined
      : {
          httpStatus,
          durationMs: durationOf(row, event),
          ...outcomeOf({ url: row.url, httpStatus, location, trigger: row.cause }),
        },
  );
}

/** A 401 that no further try followed is known to be final only now. */
export function recordEnd(event: RequestEvent & { statusCode: number }): Promise<void> {
  return update(event.requestId, (row) => ({
    httpStatus: row.httpStatus ?? event.statusCode,
    durationMs: durationOf(row, event),
  }));
}

export function recordBreak(event: RequestEvent & { error: string }): Promise<void> {
  const { requestId, error } = event;
  if (isCacheMiss(error)) return dropRequest(requestId);
  // A download ends as aborted too, but has had its status.
  return update(requestId, (row) => ({
    durationMs: durationOf(row, event),
    ...(row.httpStatus === undefined &&
      (isAbandoned(error) ? { isCancelled: true } : { httpStatus: /AUTH/.test(error) ? 401 : 0 })),
  }));
}

/** Back asks for the result of a post as a post, and the cache answers. */
export async function dropRequest(requestId: string): Promise<void> {
  const rows = await readAllByRequest(requestId);
  await dropExchanges(rows);
  for (const { tabId } of rows) await settle(tabId);
}
