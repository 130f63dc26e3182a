import type { Advice } from '../../../model/usage.ts';

/** For a value that code keeps in ViewState. Whether postbacks change it cannot be seen. */
export const keyAdvice: Advice = {
  risk: 'risky',
  change: 'Keep that value on the server instead, and leave view state on.',
  reason:
    'If code only reads it, drop the key and load the data again where it is needed. If postbacks add to it or edit it, loading it again loses the edits: put it in Session under a key that you keep in ViewState, and allow for an expired session. With view state off it is null on postback.',
};

/** For a stock property of a control that holds other controls. */
export const sharedAdvice: Advice = {
  risk: 'risky',
  change: 'Leave its view state on, and set that value in the markup or in its Init event.',
  reason:
    'What is set that early is not saved, so it must be set on every request. Turning its view state off would do the same to all controls in it.',
};
