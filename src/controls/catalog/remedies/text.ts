import type { Remedy } from '../../../model/usage.ts';
import { IN_TEMPLATE, TURN_OFF, turnOffAnd } from './words.ts';

// For controls that hold one text.

export const displayRemedy: Remedy = ({ isRendered, isInTemplate }) => {
  if (isInTemplate)
    return {
      risk: 'rebind',
      fillIn: 'prerender',
      ...turnOffAnd('Set its text on every request.', ' to its tag in the template'),
      reason: IN_TEMPLATE,
    };
  if (!isRendered)
    return {
      risk: 'rebind',
      fillIn: 'prerender',
      ...turnOffAnd('Set its text only while it is shown, in PreRender.'),
      reason: 'The page does not show it, yet its text travels with every request.',
    };
  return {
    risk: 'rebind',
    fillIn: 'load',
    ...turnOffAnd('See that its text is set on every request.'),
    reason:
      'If Page_Load already sets it every time, the attribute is enough. If it is set only when !IsPostBack or on a click, it vanishes at the next postback.',
  };
};

/** The browser posts these texts itself, so the server saves them only to compare or to restore. */
export const textBoxRemedy: Remedy = (usage) => {
  if (usage.isReadOnly)
    return {
      risk: 'rebind',
      fillIn: 'load',
      ...turnOffAnd('Set its text on every request.'),
      reason: `It is read-only, so the server ignores what it posts, and without that it empties at the next postback.${usage.isInTemplate ? ` ${IN_TEMPLATE}` : ''}`,
    };
  if (!usage.isRendered)
    return {
      risk: 'risky',
      change: 'Keep its view state on, and set its text only once it is shown.',
      reason:
        'The page does not show it, so it posts nothing. With view state off it would lose what was typed before it was hidden.',
    };
  return {
    risk: 'risky',
    change:
      'Replace its change handler by comparing the posted text with a hash that you keep in ViewState. Only then turn its view state off.',
    reason:
      'It saves its text, so it has a TextChanged or ValueChanged handler, or is of a derived class. With view state off the handler fires on every postback, and can overwrite another user’s edit. Never set the text again in Page_Load: that discards what was typed.',
  };
};

export const textAreaRemedy: Remedy = (usage) =>
  usage.isReadOnly || !usage.isRendered
    ? textBoxRemedy(usage)
    : usage.isUndisturbed
      ? {
          risk: 'safe',
          change: `Add ${TURN_OFF}, and no code.`,
          reason:
            'The browser posts its text, it has no OnServerChange, and it is never hidden. Do not set its text again in Page_Load: that would discard what was typed.',
        }
      : {
          risk: 'risky',
          change: `Check that it has no OnServerChange and is never hidden. Then add ${TURN_OFF}, and no code.`,
          reason:
            'The browser posts its text, so do not set that again in Page_Load: it would discard what was typed. With OnServerChange, or if it is ever hidden, keep its view state on, or the handler fires every time and typed text is lost.',
        };

/** A Label and a TextBox save the same, and only the element tells them apart. */
export const unknownTextRemedy: Remedy = (usage) => {
  const display = displayRemedy(usage);
  return usage.holdsMarkup
    ? display
    : {
        risk: 'risky',
        change: `If it is a TextBox, keep its view state on. If it is a Label: ${display.change}`,
        reason: `A TextBox would lose what was typed, or fire TextChanged on every postback. ${display.reason}`,
      };
};
