import type { ControlKind } from '../kind.ts';
import { displayRemedy } from '../remedies/text.ts';

// Text with no element of its own.

const LITERAL_KEYS = ['Text', 'Mode', 'Visible'];

export const literal: ControlKind = {
  name: 'Literal',
  isBareText: true,
  isState: ({ family, bag }) =>
    family === 'plain' &&
    bag.has('Text') &&
    [...bag.keys()].every((key) => LITERAL_KEYS.includes(key)),
  remedy: displayRemedy,
};

/** The results of the `<%# %>` expressions in one run of markup. */
export const dataBoundLiteral: ControlKind = {
  name: 'DataBoundLiteralControl',
  role: 'part',
  isBareText: true,
  isState: ({ family }) => family === 'literals',
  remedy: () => ({
    risk: 'rebind',
    change: 'Write it with <%= %> instead of <%# %>, and work out its value on every request.',
    reason:
      'What a <%# %> expression gives is saved, and it has no tag on which to turn that off. A container with <%= %> in it cannot take Controls.Add.',
  }),
};
