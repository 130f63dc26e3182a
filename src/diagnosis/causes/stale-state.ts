import { earlierStates, TRANSIT_ERRORS, type Cause } from '../cause.ts';

export const STALE_FIX =
  'Set autocomplete="off" on the form, or send Cache-Control: no-store so that Back loads the page afresh.';

export const staleState: Cause = {
  id: 'stale-state',
  errors: TRANSIT_ERRORS,
  explain(post) {
    const { sent, served } = post;
    if (!served || served.text === sent.text) return undefined;
    if (!earlierStates(post).some(({ text }) => text === sent.text)) return undefined;
    return {
      cause: 'A stale state was posted, as happens when Back restores a form’s old values.',
      evidence: 'It is the state of an earlier response, not of the last one.',
      fix: STALE_FIX,
    };
  },
};
