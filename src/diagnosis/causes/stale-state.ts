import { pagePath } from '../../model/page-path.ts';
import { TRANSIT_ERRORS, type Cause } from '../cause.ts';

export const staleState: Cause = {
  id: 'stale-state',
  errors: TRANSIT_ERRORS,
  explain({ sent, served, url, error, earlier }) {
    // A HAR file cannot tell Back from a second tab, so there it counts only for the error that it explains.
    const last =
      error === 'invalid-state'
        ? earlier.findLast((state) => pagePath(state.url ?? '') === pagePath(url))
        : undefined;
    const isSuperseded = [served, last].some((state) => state && state.text !== sent.text);
    if (!isSuperseded || !earlier.some(({ text }) => text === sent.text)) return undefined;
    return {
      cause: 'A stale state was posted, as happens when Back restores a form’s old values.',
      evidence: 'It is the state of an earlier response, not of the last one.',
      fix: 'Set autocomplete="off" on the form, or send Cache-Control: no-store so that Back loads the page afresh.',
    };
  },
};
