// The parts of a timeline row that come from the frame that posted.
import type { PostingPage } from '../capture/post.ts';
import { NO_CHOICES } from '../model/exchange.ts';
import type { StateRef } from '../model/state.ts';
import type { ExchangeRecord, FrameRecord } from '../store/database.ts';
import type { PostRequest } from './pairing.ts';
import { pageOfTab } from './shown-failure.ts';

export function postingPage(frame: FrameRecord | undefined, choices = frame?.choices): PostingPage {
  return {
    url: frame?.url,
    action: frame?.forms[0]?.[0].action,
    choices: choices ?? NO_CHOICES,
    stateFields: frame?.forms.flat().map(({ field }) => field) ?? [],
  };
}

export async function newRow(
  { tabId, frameId, requestId, url, timeStamp }: Omit<PostRequest, 'type'>,
  frame: FrameRecord | undefined,
  sent: StateRef,
): Promise<Omit<ExchangeRecord, 'id' | 'kind'>> {
  const form = Math.max(0, frame?.forms.findIndex(([main]) => main.id === sent.id) ?? 0);
  return {
    tabId,
    frameId,
    requestId,
    url,
    time: timeStamp,
    form,
    sent,
    served: frame?.served[form],
    topPage: frameId === 0 ? undefined : await pageOfTab(tabId),
  };
}
