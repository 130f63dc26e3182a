import { readEventValidation } from '../../protection/event-validation.ts';
import { EVENT_ERRORS, type Cause } from '../cause.ts';

export const eventNotRegistered: Cause = {
  id: 'event-not-registered',
  errors: EVENT_ERRORS,
  explain({ sent, error, fields = [], cause: trigger = '' }) {
    const [target, argument] = trigger.split(' ');
    const lengthOf = (wanted: string): number | undefined =>
      fields.find(({ name }) => name === wanted)?.chars;
    // Many controls never check their event, so without the error's text only a grid's command counts.
    const isBare =
      error === 'event-validation' &&
      lengthOf('__EVENTTARGET') === target.length &&
      !lengthOf('__EVENTARGUMENT');
    if (
      !target ||
      (!argument && !isBare) ||
      readEventValidation(sent)?.allows(target, argument) !== false
    )
      return undefined;
    return {
      cause: `The event ${trigger} was not registered.`,
      evidence: 'Event validation does not list this target with this argument.',
      fix: 'Make the call with ClientScript.GetPostBackEventReference(control, argument, true) while the page renders.',
    };
  },
};
