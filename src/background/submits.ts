// What a form tells of its own post, for what webRequest does not know or tells too late.
import { describePost, type PostFacts } from '../capture/post.ts';
import type { SubmitMessage } from '../extension/messages.ts';
import type { StateRef } from '../model/state.ts';
import type { ExchangeRecord } from '../store/database.ts';
import { readByRequest, readLastExchanges, writeExchange } from '../store/exchanges.ts';
import { readFrame } from '../store/frames.ts';
import { keepState, readTexts } from '../store/texts.ts';
import { announce } from './announce.ts';
import {
  isPair,
  lastSubmits,
  remember,
  statelessPosts,
  type PostRequest,
  type Submit,
} from './pairing.ts';
import { newRow, postingPage } from './rows.ts';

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
  const isIt = ({ sent, url, time }: ExchangeRecord): boolean =>
    sent !== undefined && isPair(submit, url, time);
  const exchange = (await readLastExchanges(tabId)).find(isIt);
  const elsewhere = exchange
    ? undefined
    : (await readLastExchanges()).find((row) => isIt(row) && !row.served && row.tabId !== tabId);
  if (elsewhere) return joinTabs(tabId, submit, elsewhere);
  if (!exchange) return remember(lastSubmits, tabId, submit);
  if (!submit.isMultipart) return;
  await writeExchange({ ...exchange, ...withUpload(exchange, submit) });
  announce(tabId);
}

/** Firefox leaves a very long field out of a request's data, so the frame's state stands in. */
export async function recordFromSubmit(request: PostRequest, submit: Submit): Promise<void> {
  const mains = submit.frame?.forms.map(([main]) => main) ?? [];
  const sent =
    mains.find(({ field, chars }) =>
      submit.fields.some((posted) => posted.name === field && posted.chars === chars),
    ) ?? mains[0];
  if (!sent) return;
  await writeExchange({
    ...(await newRow(request, submit.frame, sent)),
    isUpload: submit.isMultipart,
    ...describeSubmit(submit, sent),
  });
  // Nothing is freed here: the states of a page that is being recorded are not in use yet.
  announce(request.tabId);
}

/** Only the form knows the size of an uploaded file, and only the request what was typed. */
export function withUpload(
  row: Pick<ExchangeRecord, 'sent' | 'fields'>,
  submit: Submit,
): Partial<ExchangeRecord> {
  const facts = describeSubmit(submit, row.sent!);
  const marked = new Set(row.fields?.filter(({ hasMarkup }) => hasMarkup).map(({ name }) => name));
  const fields = facts.fields?.map((field) =>
    marked.has(field.name) ? { ...field, hasMarkup: true } : field,
  );
  return { ...facts, fields, isUpload: true };
}

/** For a post that opened a new tab, if the form in the old one has told of it already. */
export async function findPostingTab({ requestId, url, timeStamp }: PostRequest): Promise<void> {
  const [tabId, submit] = [...lastSubmits].find(([, each]) => isPair(each, url, timeStamp)) ?? [];
  if (!submit) return;
  lastSubmits.delete(tabId!);
  await joinTabs(tabId!, submit, (await readByRequest(requestId))!);
}

/** Gives the new tab's row what only the posting page knows, and that page's tab a row of its own. */
async function joinTabs(
  tabId: number,
  submit: Submit,
  { id, ...row }: ExchangeRecord,
): Promise<void> {
  const { frame } = submit;
  const texts = await readTexts(row.sent!.id);
  if (!frame || !texts) return;
  const { kind, cause, fields } = describeSubmit(submit, row.sent!);
  const found = { ...row.sent!, ...texts, url: frame.url };
  const facts = { kind, cause, fields, ...(submit.isMultipart && withUpload(row, submit)) };
  await writeExchange({
    ...row,
    id,
    ...facts,
    sent: await keepState(row.tabId, found),
  } as ExchangeRecord);
  const request = {
    ...row,
    tabId,
    frameId: frame.frameId,
    requestId: row.requestId!,
    timeStamp: row.time,
  };
  const own = await newRow(request, frame, await keepState(tabId, found));
  await writeExchange({ ...row, ...facts, ...own, received: undefined, isAnsweredElsewhere: true });
  [tabId, row.tabId].forEach(announce);
}

function describeSubmit(
  { fields, action, choices, frame, isMultipart }: Submit,
  sent: StateRef,
): PostFacts {
  return describePost({ url: action, fields, isMultipart }, postingPage(frame, choices), sent);
}
