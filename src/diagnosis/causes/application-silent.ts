import { statusAndSize, type Cause } from '../cause.ts';

export const applicationSilent: Cause = {
  id: 'application-silent',
  errors: ['hidden'],
  explain(post) {
    if (![502, 503, 504].includes(post.httpStatus ?? 0)) return undefined;
    return {
      cause: 'The application gave no answer.',
      evidence: statusAndSize(post),
      fix: 'Check the application pool, and the timeouts of any proxy in front of it.',
    };
  },
};
