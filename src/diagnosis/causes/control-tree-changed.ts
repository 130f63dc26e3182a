import { pagePath } from '../../model/page-path.ts';
import type { Cause } from '../cause.ts';
import { movedControls } from '../moved-controls.ts';

const FIX =
  'Controls added in code must be added again on every postback, of the same kinds and in the same order, by Page_Init or Page_Load.';

export const controlTreeChanged: Cause = {
  id: 'control-tree-changed',
  errors: ['load-failed'],
  explain({ sent, url, earlier }) {
    const before = earlier.findLast(
      (state) => state.text !== sent.text && pagePath(state.url ?? url) === pagePath(url),
    );
    const moved = before ? movedControls(before, sent) : [];
    if (moved.length === 0)
      return {
        cause:
          'The server built another control tree than the one that saved this state. The browser cannot tell where they differ.',
        evidence:
          'No earlier state of this page has a control of another kind or in another place.',
        fix: FIX,
      };
    return {
      cause:
        'Controls changed their kind or place, and the next request did not build them that way again.',
      evidence: moved.join(' '),
      fix: FIX,
    };
  },
};
