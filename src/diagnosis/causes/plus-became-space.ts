import { TRANSIT_ERRORS, type Cause } from '../cause.ts';

export const plusBecameSpace: Cause = {
  id: 'plus-became-space',
  errors: TRANSIT_ERRORS,
  explain({ sent, served, exception }) {
    const hasSpaces = [sent.text, sent.eventValidation].some((text) => text?.trim().includes(' '));
    const lostLastPlus =
      served?.text !== sent.text && served?.text.replaceAll('+', ' ') === sent.text;
    const isOnTheWay = !hasSpaces && !lostLastPlus;
    if (isOnTheWay && !exception?.echo?.hasSpaces) return undefined;
    return {
      cause: 'Its + signs were turned into spaces.',
      evidence: `${isOnTheWay ? 'The browser sent it encoded, yet the state that the server received' : 'The posted state or event validation'} holds spaces, which base64 never does.`,
      fix: isOnTheWay
        ? 'Look for a proxy or firewall that decodes the body and passes it on.'
        : 'Whatever builds the request must pass the value through encodeURIComponent.',
    };
  },
};
