import { TRANSIT_ERRORS, type Cause } from '../cause.ts';

export const duplicateStateField: Cause = {
  id: 'duplicate-state-field',
  errors: TRANSIT_ERRORS,
  explain({ sent }) {
    if (!sent.defects?.includes('duplicate-field')) return undefined;
    return {
      cause: 'The form has two __VIEWSTATE fields.',
      evidence: 'Both were posted, and the server joins them with a comma.',
      fix: 'Look for another page’s markup loaded into the form by script, and load only the part without its hidden fields.',
    };
  },
};
