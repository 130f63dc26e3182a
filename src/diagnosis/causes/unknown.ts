import { formatBytes } from '../../lib/format.ts';
import { SERVER_ERRORS } from '../../model/server-error.ts';
import { readEventValidation } from '../../protection/event-validation.ts';
import { CANNOT_TELL, SEE_THE_LOG, sentAsServed, type Cause } from '../cause.ts';

/** Says what was ruled out, and where to look next. */
export const unknown: Cause = {
  id: 'unknown',
  errors: [...SERVER_ERRORS, 'hidden'],
  explain(post) {
    const { error, sent, httpStatus, redirect } = post;
    const isChecked = readEventValidation(sent) !== undefined;
    if (error === 'event-validation')
      return {
        cause: CANNOT_TELL,
        evidence: !sent.eventValidation
          ? 'No __EVENTVALIDATION field was posted.'
          : isChecked
            ? 'No posted list value is known to be unregistered.'
            : 'The __EVENTVALIDATION field is encrypted; the application’s key lets it be checked.',
        fix: 'The usual causes are a list or grid that is bound again in Page_Load on a postback, and an option that a script added. Bind inside if (!IsPostBack).',
      };
    if (error === 'invalid-state')
      return {
        cause: CANNOT_TELL,
        evidence: `${sentAsServed(post)} It may have been changed on the way, or hold a type that the server can no longer load.`,
        fix: `Check proxies and firewalls, and whether the site was recompiled. ${SEE_THE_LOG}`,
      };
    const status = redirect || (httpStatus ?? 0) < 400 ? '' : `, with status ${httpStatus},`;
    const answer =
      error === 'bad-async-response'
        ? 'The UpdatePanel got a whole page or a file, as after Server.Transfer, a download or a rewritten error.'
        : `The response${status} names no view state error.`;
    return {
      cause: CANNOT_TELL,
      evidence: `${answer} ${sentAsServed(post)} No field was missing${isChecked ? ', and event validation belongs to this state' : ''}. What cannot be seen from here: the application’s own code, a changed key or user key, controls that code builds differently on the postback, a proxy that changed the body, and a limit below its ${formatBytes(post.bodyBytes ?? sent.chars)}.`,
      fix: SEE_THE_LOG,
    };
  },
};
