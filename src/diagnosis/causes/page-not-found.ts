import { pageName } from '../../lib/format.ts';
import { statusAndSize, type Cause } from '../cause.ts';

export const pageNotFound: Cause = {
  id: 'page-not-found',
  errors: ['not-found'],
  explain: (post) => ({
    cause: `The server has no ${pageName(post.url)} at that address, or IIS’s request filtering refused the post. The state is not at fault.`,
    evidence: statusAndSize(post),
    fix: 'Check the form’s action, which URL rewriting often leaves pointing at another folder. IIS’s log has the substatus, such as 404.13 for a body that is too long.',
  }),
};
