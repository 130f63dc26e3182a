import { NO_CHOICES, type Choices, type Exchange } from '../model/exchange.ts';
import type { Input } from '../model/input.ts';
import { pagePath } from '../model/page-path.ts';
import type { FoundState } from '../model/state.ts';
import { findStates } from '../sources/form-states.ts';
import type { HarEntry } from '../sources/importers/har.ts';
import { readHtmlChoices } from '../sources/importers/html-choices.ts';
import { readResponse } from '../sources/importers/response.ts';
import { explainNoState } from '../sources/lookalikes.ts';
import { errorInResponse } from '../sources/server-error.ts';
import { historyAfter } from './answer.ts';
import { bodyBytes, encodedBytes } from './body-size.ts';
import { describePost } from './post.ts';

/** A page as the browser had it, which later posts come from. */
interface Page {
  url: string;
  choices: Choices;
  state: number;
  html?: string;
  /** A later response took its place, and the file lacks that response's body. */
  isReplaced?: boolean;
}

/** Lists each sent and received state in order of time, and the exchanges between them. */
export function readHar(entries: HarEntry[]): Input {
  const states: FoundState[] = [];
  const exchanges: Exchange<number>[] = [];
  const pages: Page[] = [];
  const add = (found: FoundState[], facts: Partial<FoundState>): number | undefined => {
    const first = states.length;
    for (const state of found) states.push({ ...state, ...facts });
    return found.length > 0 ? first : undefined;
  };
  let redirected: Exchange<number> | undefined;

  for (const { time, url, httpStatus, fields = [], responseText, ...entry } of entries) {
    const posted = findStates(fields);
    const response = readResponse(responseText);
    const latest = pages.findLast((page) => pagePath(page.url) === pagePath(url));
    const wasReplaced = latest?.isReplaced;
    if (latest && httpStatus === 200 && responseText === '') latest.isReplaced = true;
    if (posted.length === 0 && response.forms.length === 0) continue;
    let exchange: Exchange<number> = { time, url, httpStatus, kind: 'load' };
    const twin = posted.length > 0 ? pageThatServed(posted[0], url, pages, states) : undefined;
    const from = posted.length > 0 ? (twin ?? latest) : undefined;
    if (posted.length > 0) {
      exchange = {
        ...exchange,
        ...describePost(
          fields,
          url,
          from ?? { choices: NO_CHOICES },
          response.kind === 'UpdatePanel response',
        ),
        bodyBytes: entry.bodyBytes ?? bodyBytes(fields, entry.isMultipart),
        stateBytes: encodedBytes(posted[0].text, entry.isMultipart),
        error: errorInResponse(httpStatus, responseText),
        served: twin || !wasReplaced ? from?.state : undefined,
        sent: add(posted, { url: from?.url ?? url, html: from?.html }),
      };
    }
    // The page that a postback redirects to is that postback's answer.
    if (posted.length === 0 && redirected) exchange = redirected;
    else exchanges.push(exchange);
    const status = httpStatus ?? 0;
    redirected = status >= 300 && status < 400 ? exchange : undefined;

    const whole = response.kind === 'UpdatePanel response' ? from : undefined;
    exchange.received = add(response.forms.flat(), whole ? { url, html: whole.html } : { url });
    if (exchange.received === undefined) continue;
    const received = states[exchange.received];
    received.history =
      exchange.kind === 'cross-page'
        ? undefined
        : historyAfter(states[exchange.served ?? exchange.sent ?? -1], received.chars);
    const choices = readHtmlChoices(response.forms[0][0].html ?? '');
    const { buttons, lists } = whole?.choices ?? NO_CHOICES;
    pages.push({
      url,
      state: exchange.received,
      html: states[exchange.received].html,
      choices: {
        buttons: [...new Set([...buttons, ...choices.buttons])],
        lists: [...new Set([...lists, ...choices.lists])],
      },
    });
  }
  return {
    kind: 'HAR file',
    states,
    exchanges,
    isSequence: true,
    message: states.length > 0 ? undefined : explainNoStateIn(entries),
  };
}

/** Several tabs can show one address, and several addresses can serve the same state. */
function pageThatServed(
  sent: FoundState,
  url: string,
  pages: Page[],
  states: FoundState[],
): Page | undefined {
  const likeness = (page: Page): number =>
    Number(pagePath(page.url) === pagePath(url)) * 2 +
    Number(states[page.state].eventValidation === sent.eventValidation);
  return pages
    .filter((page) => states[page.state].text === sent.text)
    .sort((first, second) => likeness(first) - likeness(second))
    .at(-1);
}

function explainNoStateIn(entries: HarEntry[]): string {
  const fields = entries.flatMap((entry) => entry.fields ?? []);
  const hasContent = entries.some(({ responseText }) => responseText !== '');
  return (
    explainNoState('HAR file', fields) +
    (hasContent ? '' : ' It has no response bodies either; save it with its content.')
  );
}
