import { readEventValidation } from '../../protection/event-validation.ts';
import { sentAsServed, type Cause } from '../cause.ts';

/** A control in a generated row: `Grid$ctl03$Ship`, `List$ctrl2$Open`. A master page's `ctl00` comes first, or second. */
const IN_ROW = /[$:](?!ctl\d+[$:])\w+[$:](?:_?ctl|ctrl)\d+[$:]/;

export const reboundBeforeEvent: Cause = {
  id: 'rebound-before-event',
  errors: ['event-validation'],
  explain(post) {
    const { sent, served, cause: trigger = '' } = post;
    const [target, argument] = trigger.split(' ');
    const isRowEvent = IN_ROW.test(`$${target}`) || /\$\d+$/.test(argument ?? '');
    const isRegistered = readEventValidation(sent)?.allows(target, argument);
    if (
      !isRowEvent ||
      isRegistered === false ||
      !sent.eventValidation ||
      (served && served.text !== sent.text)
    )
      return undefined;
    return {
      cause: `The rows around ${trigger} were probably bound again before its event, so it was no longer the button that had been served.`,
      evidence: `${isRegistered ? 'Event validation lists this button' : 'It is a button in a row'}, and nothing else in the request is wrong. ${sentAsServed(post)}`,
      fix: 'In Page_Load, bind only inside if (!IsPostBack). Bind again at the end of the event’s handler, or in PreRender.',
    };
  },
};
