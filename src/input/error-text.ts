import { outcomeOf } from '../capture/outcome.ts';
import { describePost, UNSEEN_PAGE } from '../capture/post.ts';
import { diagnoseAlone } from '../diagnosis/error-alone.ts';
import type { Input } from '../model/input.ts';
import { plainText, readError, type ShownError } from '../sources/errors/exception.ts';
import { withoutPosted } from '../sources/errors/without-posted.ts';
import { isDelta } from '../sources/importers/delta.ts';
import { readElmahError, readElmahForm } from '../sources/importers/elmah.ts';
import { readLoggedStates } from '../sources/importers/log.ts';

// Recognises an error that comes without a timeline.

/** A page or a request that merely mentions an error has not failed. */
const MAY_BE_ERRORS =
  /^(error text|log entry|ELMAH error|UpdatePanel response|JSON object|list of form fields)$/;
const FROM_ASP_NET =
  /System\.Web\.|Server Error in '|^<error\s|^\d+\|error\||Sys\.WebForms\.|Event code: ?\d|aspxerrorpath/m;

/** The text of an error, out of whatever markup it stands in. */
export function errorText(text: string): string {
  return (
    readElmahError(text) ?? (/<(html|body|pre|br|!doctype)\b/i.test(text) ? plainText(text) : text)
  );
}

export function withFailure(input: Input, content: string): Input {
  if (input.exchanges || input.trace || input.failure || !MAY_BE_ERRORS.test(input.kind))
    return input;
  const text = errorText(content);
  const shown = shownError(text, input.kind === 'UpdatePanel response');
  if (
    !shown ||
    (shown.error === 'other' &&
      (!FROM_ASP_NET.test(content) || (input.states.length > 0 && !shown.exception)))
  )
    return input;
  const [state] = input.states;
  const fields = readElmahForm(content) ?? [];
  const failure = diagnoseAlone({
    error: shown.error,
    exception: withoutPosted(shown.exception, fields),
    state,
    posted:
      state && fields.length > 0
        ? describePost({ url: '', fields }, UNSEEN_PAGE, state)
        : undefined,
    referer: readLoggedStates(text)[0]?.referer,
  });
  return {
    ...input,
    failure,
    message: state
      ? undefined
      : `It names the error “${failure.diagnosis.title}”, and holds no view state to decode.`,
  };
}

function shownError(text: string, isResponse: boolean): ShownError | undefined {
  if (isDelta(text) || isResponse) {
    const { error, exception } = outcomeOf({ url: '', text, reader: 'panel' });
    return error && { error, exception };
  }
  // The browser's console has the server's message after this.
  const [, relayed] = /PageRequestManagerServerErrorException: (?:Sys\.\S+ )?(.*)/.exec(text) ?? [];
  const shown = relayed ? readError(relayed, true) : readError(text);
  if (shown.error === 'bad-async-response') shown.exception ??= {};
  return shown.error !== 'other' ||
    shown.exception ||
    relayed ||
    /Runtime Error|aspxerrorpath=/.test(text)
    ? shown
    : undefined;
}
