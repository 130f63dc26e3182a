import { statusAndSize, type Cause } from '../cause.ts';

export const requestRefused: Cause = {
  id: 'request-refused',
  errors: ['hidden'],
  explain(post) {
    if (post.httpStatus !== 401 && post.httpStatus !== 403) return undefined;
    return {
      cause: 'The server, or something in front of it, refused the request.',
      evidence: statusAndSize(post),
      fix: 'Check whether the sign-in has expired. A web application firewall can also refuse a long state, or one that matches a rule by chance.',
    };
  },
};
