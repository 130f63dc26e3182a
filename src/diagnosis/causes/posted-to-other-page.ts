import { pageName } from '../../lib/format.ts';
import { pagePath } from '../../model/page-path.ts';
import type { FoundState } from '../../model/state.ts';
import { earlierStates, TRANSIT_ERRORS, type Cause } from '../cause.ts';

const FIX =
  'A state is valid only on the page that wrote it. Use PostBackUrl rather than changing the form’s action, and check URL rewriting and markup loaded by script.';

export const postedToOtherPage: Cause = {
  id: 'posted-to-other-page',
  errors: TRANSIT_ERRORS,
  explain(post) {
    const { sent, served, url, kind } = post;
    const origin =
      served?.text === sent.text
        ? served
        : earlierStates(post).findLast(({ text }) => text === sent.text);
    if (
      origin?.url &&
      kind !== 'cross-page' &&
      pagePath(origin.url) !== pagePath(url) &&
      !isActionOf(origin, url)
    )
      return {
        cause: 'The state is another page’s.',
        evidence: `${pageName(origin.url)} served it, and it was posted to ${pageName(url)}.`,
        fix: FIX,
      };
    if (!served?.generator || !sent.generator || served.generator === sent.generator)
      return undefined;
    return {
      cause: 'The __VIEWSTATEGENERATOR is another page’s.',
      evidence: `The page was served with ${served.generator.slice(0, 8)}, and ${sent.generator.slice(0, 8)} was posted.`,
      fix: FIX,
    };
  },
};

/** A rewritten URL and its form's action can differ and still be one page. */
function isActionOf({ action, url }: FoundState, target: string): boolean {
  return Boolean(
    action &&
    url &&
    URL.canParse(action, url) &&
    pagePath(new URL(action, url).href) === pagePath(target),
  );
}
