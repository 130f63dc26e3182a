import { readEventValidation } from '../../protection/event-validation.ts';
import { earlierStates, TRANSIT_ERRORS, type Cause } from '../cause.ts';
import { STALE_FIX } from './stale-state.ts';

export const eventValidationMismatch: Cause = {
  id: 'event-validation-mismatch',
  errors: TRANSIT_ERRORS,
  explain(post) {
    const { sent, served, earlier, error } = post;
    const matchesState = readEventValidation(sent)?.matchesState;
    // A callback's response brings a new field for the same state.
    const followsCallback = earlier.some(
      (each) => each.kind === 'callback' && each.sent?.text === sent.text,
    );
    const isOthers =
      !followsCallback &&
      matchesState !== true &&
      served?.eventValidation !== undefined &&
      sent.eventValidation !== undefined &&
      served.eventValidation !== sent.eventValidation;
    // The bond is checked only after the state's own signature.
    if (!isOthers && (matchesState !== false || error === 'mac')) return undefined;
    const states = earlierStates(post);
    const isStale =
      states.at(-1)?.eventValidation === sent.eventValidation &&
      states.slice(0, -1).some(({ text }) => text === sent.text);
    return {
      cause: 'The __EVENTVALIDATION field is from another response.',
      evidence: `${isOthers ? 'It is not the one that was served with this state.' : 'Its bond does not match the __VIEWSTATE that was posted with it.'}${isStale ? ' It is the last response’s, beside a stale state, as when Back restores a form’s old values.' : ''}`,
      fix: `The two fields must come from one response. Check scripts that replace part of the form, overlapping UpdatePanel requests and output caching.${isStale ? ` ${STALE_FIX}` : ''}`,
    };
  },
};
