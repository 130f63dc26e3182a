import { readEventValidation } from '../../protection/event-validation.ts';
import { EVENT_ERRORS, type Cause } from '../cause.ts';

export const eventValidationMismatch: Cause = {
  id: 'event-validation-mismatch',
  errors: EVENT_ERRORS,
  explain({ sent, served }) {
    const isOthers =
      served?.eventValidation !== undefined &&
      sent.eventValidation !== undefined &&
      served.eventValidation !== sent.eventValidation;
    if (!isOthers && readEventValidation(sent)?.matchesState !== false) return undefined;
    return {
      cause: 'The __EVENTVALIDATION field is from another response.',
      evidence: isOthers
        ? 'It is not the one that was served with this state.'
        : 'Its bond does not match the __VIEWSTATE that was posted with it.',
      fix: 'The two fields must come from one response. Check scripts that replace part of the form, overlapping UpdatePanel requests and output caching.',
    };
  },
};
