// Each postback is one request, so webRequest makes the row and the form's own message adds to it.
import { describePost, postedStates } from '../capture/post.ts';
import type { FormField } from '../model/field.ts';
import type { StateRef } from '../model/state.ts';
import type { ExchangeRecord } from '../store/database.ts';
import { readByRequest, readLastExchanges, writeExchange } from '../store/exchanges.ts';
import { readFrame } from '../store/frames.ts';
import { keepState } from '../store/texts.ts';
import { settle } from './announce.ts';
import { joinEarlyRow, withEarlyAnswer } from './late-requests.ts';
import { remember, statelessPosts, takeSubmit, type PostRequest, type Submit } from './pairing.ts';
import { newRow, postingPage } from './rows.ts';
import { findPostingTab, recordFromSubmit, withUpload } from './submits.ts';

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
  const row = { ...(await newRow(request, frame, sent)), ...describePost(post, page, state) };
  const upload = submit
    ? submit.isMultipart && withUpload(row, submit)
    : await repeatedUpload(request, sent);
  await writeExchange(await withEarlyAnswer({ ...row, ...upload }, frame));
  await settle(tabId);
  if (!submit && !frame && type === 'main_frame') await findPostingTab(request);
  return true;
}

/** A reload posts an upload again. No form tells of that, and the request's data lacks the files. */
async function repeatedUpload(
  { tabId, frameId, url }: PostRequest,
  sent: StateRef,
): Promise<Partial<ExchangeRecord>> {
  const last = (await readLastExchanges(tabId)).find((row) => row.frameId === frameId && row.sent);
  return last?.isUpload && last.url === url && last.sent!.id === sent.id ? pickFacts(last) : {};
}

function pickFacts({
  cause,
  fields,
  bodyBytes,
  stateBytes,
  isUpload,
}: ExchangeRecord): Partial<ExchangeRecord> {
  return { cause, fields, bodyBytes, stateBytes, isUpload };
}
