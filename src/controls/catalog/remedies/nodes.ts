import type { Remedy } from '../../../model/usage.ts';
import { COMPRESS, SELF_BINDING, TURN_OFF, turnOffAnd } from './words.ts';

// For menus and trees.

export const menuRemedy: Remedy = ({ isRendered, bindsItself }) => ({
  risk: bindsItself ? 'safe' : 'rebind',
  fillIn: 'init',
  ...(bindsItself
    ? { change: `Add ${TURN_OFF}, and no code.` }
    : turnOffAnd(`Build it in Page_Init on every request${isRendered ? '' : ' that shows it'}.`)),
  reason: bindsItself
    ? 'It binds itself through DataSourceID.'
    : `If code builds it only once, it vanishes at the next postback, and building it in Page_Load forgets what was open. ${SELF_BINDING}`,
});

export const treeRemedy: Remedy = (usage) => {
  const { hasCommands, hasInputs, isSeen, isRendered } = usage;
  if (isSeen && isRendered && !hasCommands && !hasInputs) return menuRemedy(usage);
  const why =
    hasCommands || hasInputs
      ? 'Its nodes can be selected or ticked, and are known by position.'
      : 'Its nodes cannot be seen here. If they are only links, it can be turned off and built in Page_Init. Otherwise they are known by position.';
  return {
    risk: 'risky',
    change: `Keep its view state on, and ${COMPRESS}.`,
    reason: `${why} If it is built again after a node was added, ticks and the selection move to a neighbour.`,
  };
};
