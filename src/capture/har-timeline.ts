// Applies the rules of this folder to requests that were recorded whole.
import { mapStates, type Exchange } from '../model/exchange.ts';
import type { Input } from '../model/input.ts';
import type { FoundState } from '../model/state.ts';
import type { HarEntry } from '../sources/importers/har.ts';
import { readHtmlFields } from '../sources/importers/html-fields.ts';
import { readResponse } from '../sources/importers/response.ts';
import { explainNoState } from '../sources/lookalikes.ts';
import { errorInResponse } from '../sources/server-error.ts';
import { historyAfter, isAbandoned, isChallenge, isRedirect } from './answer.ts';
import { classifyFields, updateChoices } from './choices.ts';
import { describePost, postedStates, UNSEEN_PAGE, type PostFacts } from './post.ts';
import { ServedPages, type ServedPage } from './served-pages.ts';

/** A retry follows its challenge within this many requests. */
const RETRY_WITHIN = 20;

/** Lists each sent and received state in order of time, and the exchanges between them. */
export function readHar(entries: HarEntry[]): Input {
  const timeline = new Timeline();
  entries.forEach((entry, at) => {
    const isRetried =
      isChallenge(entry.httpStatus) &&
      entries.slice(at + 1, at + RETRY_WITHIN).some(({ url }) => url === entry.url);
    if (!isRetried) timeline.add(entry);
  });
  const { states, exchanges } = timeline;
  return {
    kind: 'HAR file',
    states,
    exchanges,
    isSequence: true,
    message: states.length > 0 ? undefined : explainNoStateIn(entries),
  };
}

class Timeline {
  readonly states: FoundState[] = [];
  readonly exchanges: Exchange<number>[] = [];
  private readonly pages = new ServedPages();
  private redirected?: Exchange<number>;

  add(entry: HarEntry): void {
    const { time, url, responseText } = entry;
    const httpStatus = isAbandoned(entry.networkError) ? undefined : entry.httpStatus;
    const response = readResponse(responseText);
    const { isPartial = false } = response;
    const { from, ...sending } = this.send(entry, isPartial) ?? {};
    const isPost = 'sent' in sending;
    const latest = this.pages.latestAt(url);
    if (latest && httpStatus === 200 && responseText === '') latest.isReplaced = true;
    if (!isPost && response.forms.length === 0) return;

    const error = isPost ? errorInResponse(httpStatus, responseText) : undefined;
    // The page that a postback redirects to is that postback's answer.
    const exchange = (!isPost && this.redirected) || {
      time,
      url,
      httpStatus,
      kind: 'load' as const,
      error,
      ...sending,
    };
    if (exchange !== this.redirected) this.exchanges.push(exchange);
    this.redirected = isRedirect(httpStatus) ? exchange : undefined;
    if (response.forms.length > 0)
      this.receive(exchange, url, response.forms.flat(), isPartial ? from : undefined);
  }

  private send(
    { url, fields = [], isMultipart, bodyBytes }: HarEntry,
    isByScript: boolean,
  ): (PostFacts & { from?: ServedPage; served?: number; sent: number }) | undefined {
    const post = { url, fields, isMultipart, isByScript };
    const latest = this.pages.latestAt(url);
    const [guess] = postedStates(post, latest ?? UNSEEN_PAGE);
    if (!guess) return undefined;
    // A server key's text is withheld until its page is known, and it is what finds that page.
    const text = guess.text || (fields.find(({ name }) => name === guess.field)?.value ?? '');
    const twin = this.pages.thatServed({ ...guess, text }, url);
    const from = twin ?? latest;
    const states = postedStates(post, from ?? UNSEEN_PAGE);
    if (states.length === 0) return undefined;
    const facts = describePost(post, from ?? UNSEEN_PAGE, states[0]);
    return {
      ...facts,
      from,
      bodyBytes: bodyBytes ?? facts.bodyBytes,
      served: twin || !latest?.isReplaced ? from?.state : undefined,
      sent: this.list(states, { html: from?.html }),
    };
  }

  /** `whole` is the page of which an UpdatePanel's response replaces a part. */
  private receive(
    exchange: Exchange<number>,
    url: string,
    states: FoundState[],
    whole?: ServedPage,
  ): void {
    const state = (exchange.received = this.list(
      states,
      whole ? { url, html: whole.html } : { url },
    ));
    const received = this.states[state];
    received.history = historyAfter(
      mapStates(exchange, (index) => this.states[index]),
      received.chars,
    );
    const choices = classifyFields(readHtmlFields(states[0].html ?? ''));
    this.pages.add(
      {
        url,
        state,
        html: received.html,
        choices: whole ? updateChoices(whole.choices, choices) : choices,
        stateFields: states.map(({ field }) => field),
      },
      received,
    );
  }

  /** Returns the index of the first. */
  private list(states: FoundState[], facts: Partial<FoundState>): number {
    const first = this.states.length;
    for (const state of states) this.states.push({ ...state, ...facts });
    return first;
  }
}

function explainNoStateIn(entries: HarEntry[]): string {
  const fields = entries.flatMap((entry) => entry.fields ?? []);
  const hasContent = entries.some(({ responseText }) => responseText !== '');
  return (
    explainNoState('HAR file', fields) +
    (hasContent ? '' : ' It has no response bodies either; save it with its content.')
  );
}
