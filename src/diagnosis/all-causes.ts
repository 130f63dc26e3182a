import type { Cause } from './cause.ts';
import { appException } from './causes/app-exception.ts';
import { applicationSilent } from './causes/application-silent.ts';
import { bodyTooLarge } from './causes/body-too-large.ts';
import { chunkMissing } from './causes/chunk-missing.ts';
import { controlTreeChanged } from './causes/control-tree-changed.ts';
import { duplicateStateField } from './causes/duplicate-state-field.ts';
import { encryptedFlagMissing } from './causes/encrypted-flag-missing.ts';
import { eventNotRegistered } from './causes/event-not-registered.ts';
import { eventValidationMismatch } from './causes/event-validation-mismatch.ts';
import { eventValidationMissing } from './causes/event-validation-missing.ts';
import { markupInField } from './causes/markup-in-field.ts';
import { noResponse } from './causes/no-response.ts';
import { notSerializable } from './causes/not-serializable.ts';
import { optionNotOffered } from './causes/option-not-offered.ts';
import { pageNotFound } from './causes/page-not-found.ts';
import { plusBecameSpace } from './causes/plus-became-space.ts';
import { postedToOtherPage } from './causes/posted-to-other-page.ts';
import { reboundBeforeEvent } from './causes/rebound-before-event.ts';
import { requestRefused } from './causes/request-refused.ts';
import { serverKeyChanged } from './causes/server-key-changed.ts';
import { sessionStateLost } from './causes/session-state-lost.ts';
import { signInExpired } from './causes/sign-in-expired.ts';
import { staleState } from './causes/stale-state.ts';
import { stateChangedByScript } from './causes/state-changed-by-script.ts';
import { stateCutShort } from './causes/state-cut-short.ts';
import { strayAsyncOutput } from './causes/stray-async-output.ts';
import { tooManyFields } from './causes/too-many-fields.ts';
import { unknown } from './causes/unknown.ts';

/** The first that explains a failure is given, so the ones with the plainest evidence come first. */
export const CAUSES: readonly Cause[] = [
  signInExpired,
  bodyTooLarge,
  controlTreeChanged,
  notSerializable,
  strayAsyncOutput,
  noResponse,
  requestRefused,
  pageNotFound,
  applicationSilent,
  duplicateStateField,
  chunkMissing,
  eventValidationMissing,
  encryptedFlagMissing,
  postedToOtherPage,
  staleState,
  plusBecameSpace,
  stateCutShort,
  stateChangedByScript,
  eventValidationMismatch,
  tooManyFields,
  markupInField,
  optionNotOffered,
  eventNotRegistered,
  reboundBeforeEvent,
  serverKeyChanged,
  sessionStateLost,
  appException,
  unknown,
];
