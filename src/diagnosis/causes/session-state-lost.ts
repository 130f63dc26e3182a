import { decodeFound } from '../../controls/decode-found.ts';
import { plural } from '../../lib/format.ts';
import { earlierStates, type Cause } from '../cause.ts';

/** How many states SessionPageStatePersister keeps by default. */
const HISTORY_SIZE = 9;

export const sessionStateLost: Cause = {
  id: 'session-state-lost',
  errors: ['other', 'hidden'],
  explain(post) {
    const states = earlierStates(post);
    const servedAt = states.findLastIndex(({ text }) => text === post.sent.text);
    const later = states.length - 1 - servedAt;
    if (servedAt < 0 || later < HISTORY_SIZE || decodeFound(post.sent).status !== 'server-side')
      return undefined;
    return {
      cause:
        'The server may have dropped this page’s state, which leaves ViewState empty without any error. This is only a suspicion.',
      evidence: `The state is kept on the server, and ${plural(later, 'page')} were served after it. SessionPageStatePersister keeps ${HISTORY_SIZE}.`,
      fix: 'Raise <sessionPageState historySize="30" />, and have the code check for a value that is missing from ViewState.',
    };
  },
};
