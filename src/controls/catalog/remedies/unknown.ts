import type { Remedy } from '../../../model/usage.ts';
import { COMPRESS, turnOffAnd } from './words.ts';

/** For a control whose kind is unknown, or that is not known to work without view state. */
export const unknownRemedy: Remedy = ({ hasCommands, hasInputs, isSeen, isRendered }) => {
  const fill = isRendered ? 'on every request' : 'only while it is shown';
  if (isSeen && !hasCommands && !hasInputs)
    return {
      risk: 'rebind',
      ...turnOffAnd(`See that it is filled ${fill}.`),
      reason:
        'The page shows no buttons or inputs in it. Whatever code sets only once is lost at the next postback.',
    };
  return {
    risk: 'risky',
    change: `Keep its view state on, and give it less data, or ${COMPRESS}.`,
    reason: isSeen
      ? 'It has buttons or inputs, and what they do without view state cannot be told from the page.'
      : `If it only displays, it can be turned off and filled ${fill}. Buttons and inputs in it may then misbehave.`,
  };
};
