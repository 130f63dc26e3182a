// Each postback is one request, so webRequest makes the row and the form's own message adds to it.
import { bodyBytes, encodedBytes } from '../capture/body-size.ts';
import { describePost } from '../capture/post.ts';
import type { SubmitMessage } from '../extension/messages.ts';
import { NO_CHOICES } from '../model/exchange.ts';
import type { FormField } from '../model/field.ts';
import { findStates } from '../sources/form-states.ts';
import type { ExchangeRecord, FrameRecord } from '../store/database.ts';
import { readByRequest, readExchanges, writeExchange } from '../store/exchanges.ts';
import { readFrame } from '../store/frames.ts';
import { keepState } from '../store/texts.ts';
import { announce, settle } from './announce.ts';
import { rowAwaiting, withEarlyAnswer } from './late-requests.ts';
import {
  isPair,
  lastSubmits,
  remember,
  statelessPosts,
  type Request,
  type Submit,
} from './pairing.ts';

/** A submitted form starts its navigation at once. */
const SUBMIT_TO_NAVIGATION_MS = 100;

export async function recordPost(request: Request, fields: FormField[]): Promise<void> {
  const { tabId, frameId, url, timeStamp, type } = request;
  // A 307 redirect posts the same body again under the same id.
  if (await readByRequest(request.requestId!)) return;
  const [state] = findStates(fields);
  const early = type === 'xmlhttprequest' ? undefined : await rowAwaiting(request);
  if (early) {
    const sent = state ? await keepState(tabId, { ...state, url: early.sent!.url }) : early.sent;
    await writeExchange({ ...early, requestId: request.requestId, sent });
    return settle(tabId);
  }
  const waiting = type === 'xmlhttprequest' ? undefined : lastSubmits.get(tabId);
  const submit = waiting && isPair(waiting, url, timeStamp) ? waiting : undefined;
  if (submit) lastSubmits.delete(tabId);
  if (!state) {
    if (submit) await recordFromSubmit(request, submit);
    else if (type !== 'xmlhttprequest') remember(statelessPosts, tabId, request);
    return;
  }
  const frame = submit?.frame ?? (await readFrame(tabId, frameId));
  const sent = await keepState(tabId, { ...state, url: frame?.url ?? url });
  const exchange = {
    ...newExchange(request, frame, sent.id),
    ...describePost(
      fields,
      url,
      {
        url: frame?.url,
        choices: submit?.choices ?? frame?.choices ?? NO_CHOICES,
      },
      type === 'xmlhttprequest',
    ),
    sent,
    bodyBytes: bodyBytes(fields),
    stateBytes: encodedBytes(state.text),
  };
  await writeExchange(
    submit?.isMultipart
      ? { ...exchange, ...fromSubmit(submit, sent.chars) }
      : await withEarlyAnswer(exchange, frame),
  );
  await settle(tabId);
}

export async function recordSubmit(
  tabId: number,
  frameId: number,
  message: SubmitMessage,
): Promise<void> {
  const submit = { ...message, frame: await readFrame(tabId, frameId) };
  const stateless = statelessPosts.get(tabId);
  if (stateless && isPair(submit, stateless.url, stateless.timeStamp)) {
    statelessPosts.delete(tabId);
    return recordFromSubmit(stateless, submit);
  }
  const exchange = (await readExchanges(tabId)).find(
    ({ sent, url, time }) => sent && isPair(submit, url, time),
  );
  if (!exchange) return remember(lastSubmits, tabId, submit);
  if (!submit.isMultipart) return;
  await writeExchange({ ...exchange, ...fromSubmit(submit, exchange.sent!.chars) });
  await announce(tabId);
}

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
  await recordFromSubmit(
    { tabId, frameId, url: submit.action, timeStamp: submit.time, type: 'main_frame' },
    submit,
  );
}

/** Firefox leaves a very long field out of a request's data, so the frame's state stands in. */
async function recordFromSubmit(request: Request, submit: Submit): Promise<void> {
  const mains = submit.frame?.forms.map(([main]) => main) ?? [];
  const sent =
    mains.find(({ field, chars }) =>
      submit.fields.some((posted) => posted.name === field && posted.chars === chars),
    ) ?? mains[0];
  if (!sent) return;
  await writeExchange({
    ...newExchange(request, submit.frame, sent.id),
    ...fromSubmit(submit, sent.chars),
    sent,
  });
  // Nothing is freed here: the states of a page that is being recorded are not in use yet.
  await announce(request.tabId);
}

/** Only the form knows the size of an uploaded file. */
function fromSubmit(
  { fields, action, choices, frame, isMultipart }: Submit,
  stateBytes: number,
): ReturnType<typeof describePost> & Pick<ExchangeRecord, 'bodyBytes' | 'stateBytes'> {
  return {
    ...describePost(fields, action, { url: frame?.url, choices }),
    bodyBytes: bodyBytes(fields, isMultipart),
    stateBytes,
  };
}

function newExchange(
  { tabId, frameId, requestId, url, timeStamp }: Request,
  frame: FrameRecord | undefined,
  sentId: string,
): Omit<ExchangeRecord, 'id' | 'kind'> {
  const form = Math.max(0, frame?.forms.findIndex(([main]) => main.id === sentId) ?? 0);
  return { tabId, frameId, requestId, url, time: timeStamp, form, served: frame?.served[form] };
}

/** The first status stays: after a redirect, the second is the next page's. */
export async function recordStatus(requestId: string, httpStatus: number): Promise<void> {
  const exchange = await readByRequest(requestId);
  if (!exchange || exchange.httpStatus !== undefined) return;
  await writeExchange({ ...exchange, httpStatus });
  await announce(exchange.tabId);
}
