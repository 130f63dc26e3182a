// Applies the rules of this folder to requests that were recorded whole.
import { HISTORY_TRIGGER, mapStates, REDIRECT_TRIGGER, type Exchange } from '../model/exchange.ts';
import type { Input } from '../model/input.ts';
import { pagePath } from '../model/page-path.ts';
import type { FoundState } from '../model/state.ts';
import { withoutPosted } from '../sources/errors/without-posted.ts';
import type { HarEntry } from '../sources/importers/har.ts';
import { readHtmlFields, readOptions } from '../sources/importers/html-fields.ts';
import { readResponse } from '../sources/importers/response.ts';
import { explainNoState } from '../sources/lookalikes.ts';
import { historyAfter, isAbandoned, isCacheMiss, isChallenge } from './answer.ts';
import { classifyFields, updateChoices } from './choices.ts';
import { outcomeOf, readerOf } from './outcome.ts';
import { describePost, postedStates, UNSEEN_PAGE, type PostFacts } from './post.ts';
import { ServedPages, type ServedPage } from './served-pages.ts';

/** A retry follows its challenge within this many requests. */
const RETRY_WITHIN = 20;
const SAME_START_CHARS = 40;

/** Lists each sent and received state in order of time, and the exchanges between them. */
export function readHar(entries: HarEntry[], kind = 'HAR file'): Input {
  const timeline = new Timeline();
  entries.forEach((entry, at) => {
    const isRetried =
      isChallenge(entry.httpStatus) &&
      entries
        .slice(at + 1, at + RETRY_WITHIN)
        .some(({ url, fields }) => url === entry.url && !fields === !entry.fields);
    if (!isRetried && !isCacheMiss(entry.networkError)) timeline.add(entry);
  });
  const { states, exchanges } = timeline;
  return {
    kind,
    states,
    exchanges,
    isSequence: true,
    message: states.length > 0 ? undefined : explainNoStateIn(entries, kind),
  };
}

class Timeline {
  readonly states: FoundState[] = [];
  readonly exchanges: Exchange<number>[] = [];
  private readonly pages = new ServedPages();
  private lastRedirect?: string;

  add(entry: HarEntry): void {
    const { time, url, durationMs, responseText, fields = [] } = entry;
    const isCancelled = (isAbandoned(entry.networkError) && !entry.httpStatus) || undefined;
    const httpStatus = isCancelled ? undefined : entry.httpStatus;
    const reader = readerOf(fields) ?? (entry.isFromPanel ? 'panel' : undefined);
    const { isPartial = false, forms } = readResponse(responseText, reader === 'panel');
    const { from, ...sending } =
      (entry.isFromCache ? undefined : this.send(entry, isPartial || reader === 'panel')) ?? {};
    const latest = this.pages.latestAt(url);
    if (latest && httpStatus === 200 && responseText === '') latest.isReplaced = true;
    const exchange: Exchange<number> = {
      time,
      url,
      httpStatus,
      durationMs,
      kind: 'load',
      ...sending,
    };
    if (exchange.sent !== undefined) {
      const outcome = outcomeOf({
        ...entry,
        httpStatus,
        reader,
        text: responseText,
        trigger: exchange.cause,
      });
      Object.assign(exchange, outcome, {
        isCancelled,
        exception: withoutPosted(outcome.exception, fields),
      });
      this.lastRedirect = outcome.redirect;
    } else if (forms.length === 0) return;
    else if (entry.isFromCache && entry.fields) exchange.cause = HISTORY_TRIGGER;
    else if (this.lastRedirect && pagePath(this.lastRedirect) === pagePath(url)) {
      exchange.cause = REDIRECT_TRIGGER;
      this.lastRedirect = undefined;
    }
    this.exchanges.push(exchange);
    if (forms.length > 0) this.receive(exchange, forms, from, isPartial);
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
      served:
        twin || (latest && !latest.isReplaced && mayComeFrom(states[0], this.states[latest.state]))
          ? from?.state
          : undefined,
      sent: this.list(states, { html: from?.html }),
    };
  }

  /** An UpdatePanel's response is partial: it replaces a part of the page that it came `from`. */
  private receive(
    exchange: Exchange<number>,
    forms: FoundState[][],
    from: ServedPage | undefined,
    isPartial: boolean,
  ): void {
    const { url } = exchange;
    const whole = isPartial ? from : undefined;
    const html = forms[0][0].html ?? '';
    const [choices, options] = [classifyFields(readHtmlFields(html)), readOptions(html)];
    const mains = forms.map((states) =>
      this.list(states, whole ? { url, html: whole.html } : { url }),
    );
    exchange.received = mains[from?.form ?? 0] ?? mains[0];
    this.states[exchange.received].history = historyAfter(
      mapStates(exchange, (index) => this.states[index]),
    );
    // The page's script refuses a response that it cannot parse, and keeps the state that it had.
    if (exchange.error === 'bad-async-response') return;
    mains.forEach((state, form) =>
      this.pages.add(
        {
          url,
          action: this.states[state].action ?? whole?.action,
          state,
          form,
          html: this.states[state].html,
          choices: whole ? updateChoices(whole.choices, choices) : choices,
          options: whole ? new Map([...(whole.options ?? []), ...options]) : options,
          stateFields: forms[form].map(({ field }) => field),
        },
        this.states[state],
      ),
    );
  }

  /** Returns the index of the first. */
  private list(states: FoundState[], facts: Partial<FoundState>): number {
    const first = this.states.length;
    for (const state of states) this.states.push({ ...state, ...facts });
    return first;
  }
}

/** A post may also be from a tab that was loaded before the recording began. Then both of its fields are others. */
function mayComeFrom(sent: FoundState, served: FoundState): boolean {
  const start = ({ text }: FoundState): string =>
    text.slice(0, Math.min(sent.text.length, SAME_START_CHARS)).replaceAll(' ', '+');
  return (
    start(sent) === start(served) ||
    (sent.eventValidation !== undefined && sent.eventValidation === served.eventValidation)
  );
}

function explainNoStateIn(entries: HarEntry[], kind: string): string {
  const fields = entries.flatMap((entry) => entry.fields ?? []);
  const hasContent = entries.some(({ responseText }) => responseText !== '');
  return (
    explainNoState(kind, fields) +
    (hasContent ? '' : ' It has no response bodies either; save it with its content.')
  );
}
