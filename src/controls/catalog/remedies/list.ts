import type { Remedy } from '../../../model/usage.ts';
import { COMPRESS, SELF_BINDING, TURN_OFF, turnOffAnd } from './words.ts';

// For the lists from which a visitor chooses.

const IF_ITEMS_CHANGE = `If the items can change between requests, ${COMPRESS}.`;

export const choiceRemedy: Remedy = (usage) => {
  const { savesSelection, isRendered, bindsItself, isInTemplate } = usage;
  if (!isRendered)
    return {
      risk: 'risky',
      change: 'Keep its view state on, and fill it only once it is shown.',
      reason:
        'The page does not show it, yet its items travel with every request. A hidden list posts nothing, so with view state off it would forget what was chosen.',
    };
  if (savesSelection)
    return {
      risk: 'risky',
      change: 'Keep its view state on, and fill it in its own Init event, on every request.',
      reason: `It saves its selection, so it has a SelectedIndexChanged handler, is disabled or is of a derived class. With view state off the handler fires without a change, and misses a return to the first item. Items that are added in Init are not saved. ${IF_ITEMS_CHANGE}`,
    };
  if (bindsItself)
    return {
      risk: 'safe',
      change: `Add ${TURN_OFF}, and no code.`,
      reason:
        'It binds itself through DataSourceID and has no change handler. Do not set DataSource as well: that throws.',
    };
  return {
    risk: 'rebind',
    fillIn: 'init',
    ...turnOffAnd(
      `Fill it in ${isInTemplate ? 'its own Init event' : 'Page_Init'} on every request.`,
    ),
    reason: `It has no change handler. Filling it in Page_Load is too late, and loses the visitor’s choice. Hiding it, or removing the chosen item, selects the first. ${SELF_BINDING}`,
  };
};

export const checkBoxesRemedy: Remedy = () => ({
  risk: 'risky',
  change:
    'Keep its view state on. If its items are fixed, fill it in its own Init event on every request, where they are not saved.',
  reason: `Its boxes post by position, so if it is filled again with other items, ticks move to their neighbours. ${IF_ITEMS_CHANGE}`,
});

/** Without its element, a list may be a CheckBoxList. */
export const unknownListRemedy: Remedy = (usage) =>
  !usage.isRendered || usage.savesSelection
    ? choiceRemedy(usage)
    : {
        risk: 'risky',
        change: `Unless it is a CheckBoxList, add ${TURN_OFF} and fill it in Page_Init on every request.`,
        reason: `Filling it in Page_Load loses the visitor’s choice. A CheckBoxList posts by position, so its ticks move if its items change: keep that on. ${SELF_BINDING}`,
      };
