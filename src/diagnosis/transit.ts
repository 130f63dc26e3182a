// What happened to a state between the response that served it and the request that sent it back.
import { decodeFound } from '../controls/decode-found.ts';
import { formatCount, pageName, plural } from '../lib/format.ts';
import type { Exchange } from '../model/exchange.ts';
import { pagePath } from '../model/page-path.ts';
import type { FoundState } from '../model/state.ts';

export interface Cause {
  cause: string;
  evidence: string;
  fix: string;
}

export type Post = Exchange<FoundState> & { sent: FoundState };

/** The first fault that the browser can see in what was sent. `earlier` holds states served before. */
export function faultInTransit(post: Post, earlier: readonly FoundState[]): Cause | undefined {
  return faultOfForm(post) ?? faultOfOrigin(post, earlier) ?? faultOfText(post);
}

function faultOfForm({ sent, served }: Post): Cause | undefined {
  if (sent.defects?.includes('duplicate-field')) {
    return {
      cause: 'The form has two __VIEWSTATE fields.',
      evidence: 'Both were posted, and the server joins them with a comma.',
      fix: 'Look for another page’s markup loaded into the form by script, and load only the part without its hidden fields.',
    };
  }
  if (sent.defects?.includes('missing-chunk')) {
    return {
      cause: 'A chunk of the split state is missing.',
      evidence: sent.notes?.join(' ') ?? '',
      fix: 'Post every __VIEWSTATE1, __VIEWSTATE2… field that __VIEWSTATEFIELDCOUNT promises. Check scripts that build the request, and any firewall that drops fields.',
    };
  }
  if (served?.eventValidation && !sent.eventValidation) {
    return {
      cause: 'The form was posted before its last hidden fields had loaded.',
      evidence: 'The page has an __EVENTVALIDATION field, and the request had none.',
      fix: 'Keep the form disabled until the page has loaded, or have the hidden fields written first with <pages renderAllHiddenFieldsAtTopOfForm="true">.',
    };
  }
  return undefined;
}

function faultOfOrigin(
  { sent, served, url, kind, error }: Post,
  earlier: readonly FoundState[],
): Cause | undefined {
  const twin = earlier.findLast(({ text }) => text === sent.text);
  const origin = served?.text === sent.text ? served : twin;
  const fix =
    'A state is valid only on the page that wrote it. Use PostBackUrl rather than changing the form’s action, and check URL rewriting and markup loaded by script.';
  if (
    origin?.url &&
    kind !== 'cross-page' &&
    pagePath(origin.url) !== pagePath(url) &&
    !isActionOf(origin, url)
  ) {
    return {
      cause: 'The state is another page’s.',
      evidence: `${pageName(origin.url)} served it, and it was posted to ${pageName(url)}.`,
      fix,
    };
  }
  if (served?.generator && sent.generator && served.generator !== sent.generator) {
    return {
      cause: 'The __VIEWSTATEGENERATOR is another page’s.',
      evidence: `The page was served with ${served.generator.slice(0, 8)}, and ${sent.generator.slice(0, 8)} was posted.`,
      fix,
    };
  }
  // A HAR file cannot tell Back from a second tab, so there it counts only for the error that it explains.
  const last =
    error === 'invalid-state'
      ? earlier.findLast((state) => pagePath(state.url ?? '') === pagePath(url))
      : undefined;
  if (twin && [served, last].some((state) => state && state.text !== sent.text)) {
    return {
      cause: 'A stale state was posted, as happens when Back restores a form’s old values.',
      evidence: 'It is the state of an earlier response, not of the last one.',
      fix: 'Set autocomplete="off" on the form, or send Cache-Control: no-store so that Back loads the page afresh.',
    };
  }
  return undefined;
}

/** A rewritten URL and its form's action can differ and still be one page. */
function isActionOf({ action, url }: FoundState, target: string): boolean {
  return Boolean(
    action &&
    url &&
    URL.canParse(action, url) &&
    pagePath(new URL(action, url).href) === pagePath(target),
  );
}

function faultOfText({ sent, served }: Post): Cause | undefined {
  const hasSpaces = [sent.text, sent.eventValidation].some((text) => text?.trim().includes(' '));
  if (served?.text === sent.text && !hasSpaces) return undefined;
  if (hasSpaces || served?.text.replaceAll('+', ' ') === sent.text) {
    return {
      cause: 'Its + signs were turned into spaces.',
      evidence: 'The posted state or event validation holds spaces, which base64 never does.',
      fix: 'Whatever builds the request must pass the value through encodeURIComponent.',
    };
  }
  const cutShort = {
    cause: 'The state was cut short.',
    fix: 'Look for a script, proxy or firewall that limits a field’s length. Shrink the state, or split it with <pages maxPageStateFieldLength>.',
  };
  if (!served)
    return decodeFound(sent).status === 'partial'
      ? {
          ...cutShort,
          cause: 'The state is damaged.',
          evidence: decodeFound(sent).problem!.message,
        }
      : undefined;
  if (served.text.startsWith(sent.text))
    return {
      ...cutShort,
      evidence: `${plural(served.chars, 'character')} were served, and only the first ${formatCount(sent.chars)} were sent.`,
    };
  let same = 0;
  while (served.text[same] === sent.text[same]) same++;
  return {
    cause: 'A script changed the state.',
    evidence: `What was sent differs from what was served from character ${formatCount(same + 1)} on.`,
    fix: 'Find the script or browser extension that writes to the field: in Elements, use "Break on attribute modifications" on it.',
  };
}
