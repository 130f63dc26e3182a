import { formatCount } from '../../lib/format.ts';
import { TRANSIT_ERRORS, type Cause } from '../cause.ts';

export const stateChangedByScript: Cause = {
  id: 'state-changed-by-script',
  errors: TRANSIT_ERRORS,
  explain({ sent, served }) {
    if (!served || served.text === sent.text) return undefined;
    let same = 0;
    while (served.text[same] === sent.text[same]) same++;
    return {
      cause: 'A script changed the state.',
      evidence: `What was sent differs from what was served from character ${formatCount(same + 1)} on.`,
      fix: 'Find the script or browser extension that writes to the field: in Elements, use "Break on attribute modifications" on it.',
    };
  },
};
