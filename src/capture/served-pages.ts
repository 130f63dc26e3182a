import { contentId } from '../lib/content-id.ts';
import { pagePath } from '../model/page-path.ts';
import type { FoundState } from '../model/state.ts';
import type { PostingPage } from './post.ts';

/** A page as the browser had it, which later posts come from. */
export interface ServedPage extends PostingPage {
  url: string;
  /** The index of its main state. */
  state: number;
  /** Which of its forms this is. */
  form: number;
  html?: string;
  /** A later response took its place, and the recording lacks that response's body. */
  isReplaced?: boolean;
}

type StateTexts = Pick<FoundState, 'text' | 'eventValidation'>;

/** The pages of a recording so far. Each look-up takes constant time, as there can be thousands. */
export class ServedPages {
  private readonly byPath = new Map<string, ServedPage>();
  private readonly byState = new Map<string, ServedPage>();

  add(page: ServedPage, state: StateTexts): void {
    if (page.form === 0) this.byPath.set(pagePath(page.url), page);
    for (const likeness of likenesses(state, page.url)) this.byState.set(likeness, page);
  }

  latestAt(url: string): ServedPage | undefined {
    return this.byPath.get(pagePath(url));
  }

  thatServed(state: StateTexts, url: string): ServedPage | undefined {
    return likenesses(state, url)
      .map((likeness) => this.byState.get(likeness))
      .find(Boolean);
  }
}

/** Several tabs can show one address, and several addresses can serve one state. The closest match is first. */
function likenesses({ text, eventValidation = '' }: StateTexts, url: string): string[] {
  const [state, events, path] = [contentId(text), contentId(eventValidation), pagePath(url)];
  return [`${path}\n${events}`, `${path}\n`, `\n${events}`, '\n'].map((rest) =>
    contentId(`${rest}\n${state}`),
  );
}
