import { predecessorOf, type Exchange } from '../model/exchange.ts';
import { pagePath } from '../model/page-path.ts';
import type { FoundState, StateRef } from '../model/state.ts';
import { readEventValidation } from '../protection/event-validation.ts';
import { chunkMissing } from './causes/chunk-missing.ts';
import { duplicateStateField } from './causes/duplicate-state-field.ts';
import { eventValidationMissing } from './causes/event-validation-missing.ts';
import { optionNotOffered } from './causes/option-not-offered.ts';
import { plusBecameSpace } from './causes/plus-became-space.ts';
import { stateCutShort } from './causes/state-cut-short.ts';

// With ResponseRewrite a failure has status 200, so it is known only where no server could have taken the request.

const PROOFS = [
  duplicateStateField,
  chunkMissing,
  plusBecameSpace,
  stateCutShort,
  eventValidationMissing,
  optionNotOffered,
];

/** Its answer is a plain 200, and not the page that posted. */
export function mayBeRewritten(exchange: Exchange<Omit<StateRef, 'id'>>): boolean {
  const { kind, httpStatus, sent, url, error, redirect } = exchange;
  const staysOnPage = sent && pagePath(sent.url ?? url) === pagePath(url);
  return (
    Boolean(staysOnPage) &&
    kind === 'postback' &&
    httpStatus === 200 &&
    !error &&
    !redirect &&
    !predecessorOf(exchange)
  );
}

export function isProvablyBroken(exchange: Exchange<FoundState> & { sent: FoundState }): boolean {
  // A list in the markup may be one that ASP.NET does not check, so only the validation field counts.
  const fields = exchange.fields?.map((field) => ({ ...field, isUnoffered: undefined }));
  const post = { ...exchange, fields, earlier: [], showsValues: false };
  return (
    PROOFS.some((cause) => cause.explain(post)) ||
    readEventValidation(exchange.sent)?.matchesState === false
  );
}
