import { TRANSIT_ERRORS, type Cause } from '../cause.ts';

export const encryptedFlagMissing: Cause = {
  id: 'encrypted-flag-missing',
  errors: TRANSIT_ERRORS,
  explain({ sent, served }) {
    if (!served?.isEncryptedOnRequest || sent.isEncryptedOnRequest) return undefined;
    return {
      cause:
        'The __VIEWSTATEENCRYPTED field was not posted, so the server did not decrypt the state.',
      evidence: 'The page has that field, which is always empty, and the request had none.',
      fix: 'Whatever builds the request must post empty fields too. If it is the browser, the form was posted before it had loaded.',
    };
  },
};
