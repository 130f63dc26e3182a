import { CANNOT_TELL, sentAsServed, type Cause } from '../cause.ts';

export const serverKeyChanged: Cause = {
  id: 'server-key-changed',
  errors: ['mac'],
  explain(post) {
    const holds = post.sent.key?.holds;
    const underKey =
      holds === undefined
        ? ''
        : holds
          ? ' It is valid under your key, so the server that received it had another key or user key.'
          : ' It is not valid under your key.';
    return {
      cause: post.served
        ? 'The server’s key or the user key changed between the response and the postback.'
        : CANNOT_TELL,
      evidence: `${sentAsServed(post)}${underKey} The browser cannot tell which of the two changed.`,
      fix: 'Give every server of a farm the same fixed <machineKey>; an AutoGenerate key can also change when the application pool recycles. If the page sets ViewStateUserKey, check for a sign-in, a sign-out or an expired session.',
    };
  },
};
