import type { Cause } from '../cause.ts';

export const markupInField: Cause = {
  id: 'markup-in-field',
  errors: ['request-validation'],
  explain: () => ({
    cause: 'A posted field holds markup. The state is not at fault.',
    evidence: 'ASP.NET’s request validation refused the form; its error page names the field.',
    fix: 'Encode the text before it is posted, or set ValidateRequestMode="Disabled" on that control and encode its value wherever it is shown.',
  }),
};
