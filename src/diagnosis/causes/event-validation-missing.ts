import { TRANSIT_ERRORS, type Cause } from '../cause.ts';

export const eventValidationMissing: Cause = {
  id: 'event-validation-missing',
  errors: TRANSIT_ERRORS,
  explain({ sent, served }) {
    if (!served?.eventValidation || sent.eventValidation) return undefined;
    return {
      cause:
        'The form was posted before its last hidden fields had loaded, or by a script that left one out.',
      evidence: 'The page has an __EVENTVALIDATION field, and the request had none.',
      fix: 'Keep the form’s buttons disabled until the page has loaded. The field comes last only before ASP.NET 3.5 SP1, on Mono, or if renderAllHiddenFieldsAtTopOfForm was turned off: then remove that setting. A script that builds the request must post the field.',
    };
  },
};
