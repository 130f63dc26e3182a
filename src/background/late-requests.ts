// Firefox tells of requests when it is idle, which can be after the page has reported their answer.
import { historyAfter } from '../capture/answer.ts';
import { postedStates } from '../capture/post.ts';
import type { FormField } from '../model/field.ts';
import type { ExchangeRecord, FrameRecord } from '../store/database.ts';
import { readAllByRequest, writeExchange } from '../store/exchanges.ts';
import { readFrame, writeFrame } from '../store/frames.ts';
import { keepState } from '../store/texts.ts';
import { settle } from './announce.ts';
import { isPair, lastSubmits, type PostRequest } from './pairing.ts';
import { postingPage } from './rows.ts';
import { recordFromSubmit } from './submits.ts';

/** A submitted form starts its navigation at once. */
const SUBMIT_TO_NAVIGATION_MS = 100;

/** Stands for the id of a request that is still unheard of, so that its row can be looked up. */
const awaitedId = (tabId: number, frameId: number): string => `awaited ${tabId} ${frameId}`;

/** A document has come from a form whose request is still unheard of, so the form makes the row. */
export async function recordUnheardPost(
  tabId: number,
  frameId: number,
  startedAt: number,
): Promise<void> {
  const submit = lastSubmits.get(tabId);
  if (
    submit?.frame?.frameId !== frameId ||
    Math.abs(submit.time - startedAt) > SUBMIT_TO_NAVIGATION_MS
  )
    return;
  lastSubmits.delete(tabId);
  const requestId = awaitedId(tabId, frameId);
  await recordFromSubmit(
    { tabId, frameId, requestId, url: submit.action, timeStamp: submit.time, type: 'main_frame' },
    submit,
  );
}

/** Gives a request to the row that its form has already made. False if there is none. */
export async function joinEarlyRow(
  { tabId, frameId, requestId, url, timeStamp }: PostRequest,
  fields: FormField[],
): Promise<boolean> {
  const early = (await readAllByRequest(awaitedId(tabId, frameId))).find((row) =>
    isPair({ time: row.time, action: row.url }, url, timeStamp),
  );
  if (!early?.sent) return false;
  const { choices } = postingPage(await readFrame(tabId, frameId));
  const [state] = postedStates(
    { url, fields },
    { url: early.sent.url, choices, stateFields: [early.sent.field] },
  );
  await writeExchange({
    ...early,
    requestId,
    sent: state ? await keepState(tabId, state) : early.sent,
  });
  await settle(tabId);
  return true;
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
  received.history = historyAfter({ ...row, served, received });
  await writeFrame({ ...frame!, served: mains });
  return { ...row, form, served, received };
}
