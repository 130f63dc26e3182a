// A form's message and its request follow each other closely, in either order.
import type { WebRequest } from 'webextension-polyfill';
import type { SubmitMessage } from '../extension/messages.ts';
import type { FrameRecord } from '../store/database.ts';

export type PostRequest = Pick<
  WebRequest.OnBeforeRequestDetailsType,
  'tabId' | 'frameId' | 'requestId' | 'url' | 'timeStamp' | 'type'
>;

export interface Submit extends SubmitMessage {
  frame?: FrameRecord;
}

const PAIRING_MS = 3000;
/** How far the page's clock and the browser's may differ. */
const SLACK_MS = 20;

/** Unpaired messages and requests, by tab. They wait only for moments, so memory is enough. */
export const lastSubmits = new Map<number, Submit>();
export const statelessPosts = new Map<number, PostRequest>();

export function remember<Value>(waiting: Map<number, Value>, tabId: number, value: Value): void {
  waiting.set(tabId, value);
  setTimeout(() => waiting.get(tabId) === value && waiting.delete(tabId), PAIRING_MS);
}

/** The form's message that has been waiting for this request. */
export function takeSubmit({ tabId, url, timeStamp }: PostRequest): Submit | undefined {
  const waiting = lastSubmits.get(tabId);
  if (!waiting || !isPair(waiting, url, timeStamp)) return undefined;
  lastSubmits.delete(tabId);
  return waiting;
}

export function isPair(
  submit: Pick<Submit, 'time' | 'action'>,
  url: string,
  time: number,
): boolean {
  return (
    time >= submit.time - SLACK_MS &&
    time < submit.time + PAIRING_MS &&
    url.split('#')[0] === submit.action.split('#')[0]
  );
}
