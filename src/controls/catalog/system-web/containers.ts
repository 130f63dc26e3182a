import type { ControlKind } from '../kind.ts';

// Controls that hold other content. They save little themselves.

export const wizard: ControlKind = {
  name: 'Wizard',
  role: 'shared',
  isState: ({ tree, own, slots, isRepeating }) =>
    slots === 15 && !isRepeating && typeof tree.value(tree.child(own, 14)) === 'boolean',
  slots: { 14: 'DisplaySideBar' },
};

export const htmlForm: ControlKind = {
  name: 'HtmlForm',
  role: 'shared',
  isState: ({ family, bag }) => family === 'plain' && bag.has('enctype'),
  isElement: ({ tag }, { family }) => family === 'plain' && tag === 'form',
};

/** Only a trace names these. */
export const contentPlaceHolder: ControlKind = { name: 'ContentPlaceHolder', role: 'shared' };
