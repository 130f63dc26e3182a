import { SERVER_ERRORS } from '../../model/server-error.ts';
import { CANNOT_TELL, sentAsServed, type Cause } from '../cause.ts';

const SEE_THE_LOG =
  'The server’s event log has the exception. On a development machine, <customErrors mode="Off"/> shows it in the page.';

/** Says what was ruled out, and where to look next. */
export const unknown: Cause = {
  id: 'unknown',
  errors: SERVER_ERRORS,
  explain(post) {
    if (post.error === 'event-validation')
      return {
        cause: CANNOT_TELL,
        evidence: post.sent.eventValidation
          ? 'No posted list value is known to be unregistered. If the field is encrypted, the application’s key lets it be checked.'
          : 'No __EVENTVALIDATION field was posted.',
        fix: 'The usual cause is a grid or list that is bound again in Page_Load on a postback, which gives its buttons new IDs. Bind inside if (!IsPostBack).',
      };
    if (post.error === 'invalid-state')
      return {
        cause: CANNOT_TELL,
        evidence: `${sentAsServed(post)} It may have been changed on the way, or hold a type that the server can no longer load.`,
        fix: `Check proxies and firewalls, and whether the site was recompiled. ${SEE_THE_LOG}`,
      };
    return {
      cause: CANNOT_TELL,
      evidence: `The response, with status ${post.httpStatus}, names no view state error. ${sentAsServed(post)}`,
      fix: SEE_THE_LOG,
    };
  },
};
