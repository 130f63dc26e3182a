import type { Cause } from '../cause.ts';

export const notSerializable: Cause = {
  id: 'not-serializable',
  errors: ['not-serializable'],
  explain: ({ exception }) => ({
    cause: `Code put ${exception?.subject ?? 'an object'} in view state, and it is not serializable.`,
    evidence:
      'The postback ran, and failed when the new state was saved. The state that was sent is not at fault.',
    fix: 'Keep only its key in ViewState and load it again, or mark the class and those of its fields [Serializable].',
  }),
};
