import { TRANSIT_ERRORS, type Cause } from '../cause.ts';

export const eventValidationMissing: Cause = {
  id: 'event-validation-missing',
  errors: TRANSIT_ERRORS,
  explain({ sent, served }) {
    if (!served?.eventValidation || sent.eventValidation) return undefined;
    return {
      cause: 'The form was posted before its last hidden fields had loaded.',
      evidence: 'The page has an __EVENTVALIDATION field, and the request had none.',
      fix: 'Keep the form disabled until the page has loaded, or have the hidden fields written first with <pages renderAllHiddenFieldsAtTopOfForm="true">.',
    };
  },
};
