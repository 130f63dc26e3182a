import { TRANSIT_ERRORS, type Cause } from '../cause.ts';

export const chunkMissing: Cause = {
  id: 'chunk-missing',
  errors: TRANSIT_ERRORS,
  explain({ sent }) {
    if (!sent.defects?.includes('missing-chunk')) return undefined;
    return {
      cause: 'A chunk of the split state is missing.',
      evidence: sent.notes?.join(' ') ?? '',
      fix: 'Post every __VIEWSTATE1, __VIEWSTATE2… field that __VIEWSTATEFIELDCOUNT promises. Check scripts that build the request, and any firewall that drops fields.',
    };
  },
};
