// Each postback is one request, so webRequest makes the row and the form's own message adds to it.
import { describePost, postedStates } from '../capture/post.ts';
import type { FormField } from '../model/field.ts';
import { readByRequest, writeExchange } from '../store/exchanges.ts';
import { readFrame } from '../store/frames.ts';
import { keepState } from '../store/texts.ts';
import { announce, settle } from './announce.ts';
import { joinEarlyRow, withEarlyAnswer } from './late-requests.ts';
import { remember, statelessPosts, takeSubmit, type PostRequest, type Submit } from './pairing.ts';
import { newRow, postingPage } from './rows.ts';
import { describeSubmit, recordFromSubmit } from './submits.ts';

export async function recordPost(request: PostRequest, fields: FormField[]): Promise<void> {
  // A 307 redirect posts the same body again under the same id.
  if (await readByRequest(request.requestId)) return;
  if (request.type === 'xmlhttprequest') return void (await recordBody(request, fields));
  if (await joinEarlyRow(request, fields)) return;
  const submit = takeSubmit(request);
  if (await recordBody(request, fields, submit)) return;
  if (submit) await recordFromSubmit(request, submit);
  else remember(statelessPosts, request.tabId, request);
}

/** False if the body holds no state. */
async function recordBody(
  request: PostRequest,
  fields: FormField[],
  submit?: Submit,
): Promise<boolean> {
  const { tabId, frameId, url, type } = request;
  if (fields.length === 0) return false;
  const frame = submit?.frame ?? (await readFrame(tabId, frameId));
  const page = postingPage(frame, submit?.choices);
  const post = { url, fields, isByScript: type === 'xmlhttprequest' };
  const [state] = postedStates(post, page);
  if (!state) return false;
  const sent = await keepState(tabId, state);
  // Only the form knows the size of an uploaded file.
  const facts = submit?.isMultipart
    ? describeSubmit(submit, sent)
    : describePost(post, page, state);
  await writeExchange(await withEarlyAnswer({ ...newRow(request, frame, sent), ...facts }, frame));
  await settle(tabId);
  return true;
}

/** The first status stays: after a redirect, the second is the next page's. */
export async function recordStatus(requestId: string, httpStatus: number): Promise<void> {
  const exchange = await readByRequest(requestId);
  if (!exchange || exchange.httpStatus !== undefined) return;
  await writeExchange({ ...exchange, httpStatus });
  await announce(exchange.tabId);
}
