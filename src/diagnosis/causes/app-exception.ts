import type { Cause } from '../cause.ts';

export const appException: Cause = {
  id: 'app-exception',
  errors: ['other'],
  explain: ({ cause: trigger }) => ({
    title: 'The application threw an exception',
    cause: `It is not recognised as one of ASP.NET’s view state errors${trigger ? `, and came while ${trigger} was handled` : ''}.`,
    evidence: '',
    fix: 'Start from the top of its stack trace, on the error page or in the server’s log.',
  }),
};
