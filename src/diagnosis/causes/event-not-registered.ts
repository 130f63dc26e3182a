import { readEventValidation } from '../../protection/event-validation.ts';
import { EVENT_ERRORS, type Cause } from '../cause.ts';

export const eventNotRegistered: Cause = {
  id: 'event-not-registered',
  errors: EVENT_ERRORS,
  explain({ sent, error, cause: trigger = '' }) {
    const [target, argument] = trigger.split(' ');
    if (!argument || !error || readEventValidation(sent)?.allows(target, argument) !== false)
      return undefined;
    return {
      cause: `The event ${trigger} was not registered.`,
      evidence: 'Event validation does not list this target with this argument.',
      fix: 'Make the call with ClientScript.GetPostBackEventReference(control, argument, true) while the page renders.',
    };
  },
};
