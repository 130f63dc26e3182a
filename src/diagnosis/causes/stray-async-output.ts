import { TEXT_BESIDE_RECORDS } from '../../model/server-error.ts';
import type { Cause } from '../cause.ts';

export const strayAsyncOutput: Cause = {
  id: 'stray-async-output',
  errors: ['bad-async-response'],
  explain: ({ exception }) => ({
    cause:
      'Something wrote to the response during an UpdatePanel’s postback, usually Response.Write. The state is not at fault.',
    evidence:
      exception?.subject === TEXT_BESIDE_RECORDS
        ? 'Other text stands beside the response’s records, so the page’s script refuses all of it.'
        : 'A response filter, an HTTP module, Server.Transfer or a file download does the same.',
    fix: 'Set a control’s text instead, and add scripts with ScriptManager.RegisterStartupScript. For a download, make the button a PostBackTrigger.',
  }),
};
