// What a form tells of its own post, for what webRequest does not know or tells too late.
import { describePost, type PostFacts } from '../capture/post.ts';
import type { SubmitMessage } from '../extension/messages.ts';
import type { StateRef } from '../model/state.ts';
import { readExchanges, writeExchange } from '../store/exchanges.ts';
import { readFrame } from '../store/frames.ts';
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
  const exchange = (await readExchanges(tabId)).find(
    ({ sent, url, time }) => sent && isPair(submit, url, time),
  );
  if (!exchange) return remember(lastSubmits, tabId, submit);
  if (!submit.isMultipart) return;
  await writeExchange({ ...exchange, ...describeSubmit(submit, exchange.sent!) });
  await announce(tabId);
}

/** Firefox leaves a very long field out of a request's data, so the frame's state stands in. */
export async function recordFromSubmit(request: PostRequest, submit: Submit): Promise<void> {
  const mains = submit.frame?.forms.map(([main]) => main) ?? [];
  const sent =
    mains.find(({ field, chars }) =>
      submit.fields.some((posted) => posted.name === field && posted.chars === chars),
    ) ?? mains[0];
  if (!sent) return;
  await writeExchange({ ...newRow(request, submit.frame, sent), ...describeSubmit(submit, sent) });
  // Nothing is freed here: the states of a page that is being recorded are not in use yet.
  await announce(request.tabId);
}

export function describeSubmit(
  { fields, action, choices, frame, isMultipart }: Submit,
  sent: StateRef,
): PostFacts {
  return describePost({ url: action, fields, isMultipart }, postingPage(frame, choices), sent);
}
