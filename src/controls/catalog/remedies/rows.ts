import type { Advice, Remedy, Usage } from '../../../model/usage.ts';
import { IN_TEMPLATE, NOT_SEEN, SELF_BINDING, TURN_OFF, turnOffAnd } from './words.ts';

// For controls that repeat a row or a template. After a rebind, a row is known only by its position.

const DISPLAY_ONLY = `Keep its view state on, and put ${TURN_OFF} on the controls in its rows that only display.`;
const OTHERS_CHANGE = 'once another user has added or removed a row';

export const rowsRemedy: Remedy = (usage) => riskyRows(usage) ?? readOnlyRows(usage);

/** Undefined if the rows have neither commands nor inputs. */
export function riskyRows(usage: Usage): Advice | undefined {
  const { hasEditing, hasInputs, hasCommands, hasDataKeys, isSeen } = usage;
  const risky = (change: string, reason: string): Advice => ({ risk: 'risky', change, reason });
  if (!usage.isRendered && (hasEditing || hasInputs || hasCommands || hasDataKeys))
    return risky(
      'Keep its view state on, and put off binding it until it is shown.',
      `The page does not show it, yet its rows travel with every request. The state shows keys, buttons or inputs in them, so with view state off a click could hit the wrong row ${OTHERS_CHANGE}.`,
    );
  if (hasEditing)
    return risky(
      DISPLAY_ONLY,
      `Its rows can be edited. With its own view state off, the wrong row is updated ${OTHERS_CHANGE}, and binding in Page_Load drops the edit. To refill controls that only display, bind it in PreRender. Turn those off and bind again only while no row is being edited.`,
    );
  if (hasInputs)
    return risky(
      DISPLAY_ONLY,
      `Its rows have inputs, which post by position. If it is bound again, their values go to the wrong items ${OTHERS_CHANGE}. So do not rebind it: refill the displayed cells in PreRender from each row’s id.`,
    );
  if (hasCommands)
    return risky(
      hasDataKeys
        ? 'Keep its view state on, and turn off only its rows’, as each is created (RowCreated or ItemCreated). Then bind it in PreRender.'
        : DISPLAY_ONLY,
      `Its rows have buttons. With its own view state off, a click hits the wrong row ${OTHERS_CHANGE}, or is lost. ${hasDataKeys ? 'Its DataKeys still tell which row was clicked; a button that uses CommandArgument needs its own view state left on.' : 'Leave the buttons’ view state on, and bind it in PreRender to refill the rest.'}`,
    );
  if (!isSeen)
    return risky(
      'Check its rows for buttons and inputs first.',
      `With any, keep its view state on and turn off only the controls that display, or a click can hit the wrong row. With none, add ${TURN_OFF} and bind it on every request, unless it has a DataSourceID. ${NOT_SEEN}`,
    );
  return undefined;
}

function readOnlyRows({ bindsItself, isRendered, hasPager, isInTemplate }: Usage): Advice {
  if (bindsItself)
    return {
      risk: 'safe',
      change: `Add ${TURN_OFF}, and no code.`,
      reason:
        'It binds itself through DataSourceID, and its rows have no buttons or inputs. Do not set DataSource as well: that throws.',
    };
  if (!isRendered)
    return {
      risk: 'rebind',
      fillIn: 'prerender',
      ...turnOffAnd('Bind it only while it is shown, in PreRender.'),
      reason: `The page does not show it, yet its rows travel with every request. The state shows no buttons or inputs in them; if they have any, keep its view state on and just put off binding until it is shown. ${SELF_BINDING}`,
    };
  const where = hasPager
    ? 'Bind in Page_Load or PreRender: in Page_Init a sort order kept in ViewState is not there yet.'
    : 'Remember any search terms that the rows depend on.';
  return {
    risk: 'rebind',
    fillIn: isInTemplate ? 'prerender' : 'load',
    ...turnOffAnd('See that it is bound on every request.'),
    reason: `Its rows have no buttons or inputs. If code calls DataBind() only when !IsPostBack or on a click, they vanish at the next postback. ${isInTemplate ? IN_TEMPLATE : where} ${SELF_BINDING}`,
  };
}
