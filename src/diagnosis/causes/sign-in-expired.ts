import { pageName } from '../../lib/format.ts';
import { isSignInRedirect } from '../../model/redirect.ts';
import type { Cause } from '../cause.ts';

export const signInExpired: Cause = {
  id: 'sign-in-expired',
  errors: ['hidden'],
  explain({ redirect, url }) {
    if (!isSignInRedirect(redirect, url)) return undefined;
    return {
      title: 'The sign-in had expired',
      cause: 'The postback never ran, and what was entered is lost. The state is not at fault.',
      evidence: `It was redirected to ${pageName(redirect!)}, with the posted page as its ReturnUrl. If your own code redirects like that, nothing failed.`,
      fix: 'Raise <forms timeout>, which counts minutes, or warn before it runs out. If it happens sooner than that, give every server the same fixed <machineKey>: the ticket is signed with it.',
    };
  },
};
