import { TRANSIT_ERRORS, type Cause } from '../cause.ts';

export const plusBecameSpace: Cause = {
  id: 'plus-became-space',
  errors: TRANSIT_ERRORS,
  explain({ sent, served }) {
    const hasSpaces = [sent.text, sent.eventValidation].some((text) => text?.trim().includes(' '));
    const lostLastPlus =
      served?.text !== sent.text && served?.text.replaceAll('+', ' ') === sent.text;
    if (!hasSpaces && !lostLastPlus) return undefined;
    return {
      cause: 'Its + signs were turned into spaces.',
      evidence: 'The posted state or event validation holds spaces, which base64 never does.',
      fix: 'Whatever builds the request must pass the value through encodeURIComponent.',
    };
  },
};
