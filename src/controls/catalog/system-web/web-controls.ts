import { Kind } from '../../../codec/value.ts';
import type { Remedy } from '../../../model/usage.ts';
import { hasAnyKey, type Shape } from '../../shape.ts';
import type { ControlKind, PageElement } from '../kind.ts';
import { addedRemedy } from '../remedies/added.ts';
import { displayRemedy, textBoxRemedy, unknownTextRemedy } from '../remedies/text.ts';

// The small WebControls. Most save just a text, so their elements tell them apart.

const VALIDATOR_KEYS = ['ErrorMessage', 'ValidationExpression', 'ControlToValidate'];
const LINK_KEYS = ['NavigateUrl', 'Target'];
const BUTTON_KEYS = ['CommandArgument', 'CommandName', 'OnClientClick', 'PostBackUrl'];
const TEXT_INPUTS = 'text textarea password email number search tel url date'.split(' ');

const webControl = (
  name: string,
  isElement: (element: PageElement, shape: Shape) => boolean,
  remedy?: Remedy,
): ControlKind => ({
  name,
  remedy,
  isElement: (element, shape) => shape.family === 'web' && isElement(element, shape),
});

const isScript = (element: PageElement): boolean =>
  /^javascript:/i.test(element.attribute('href') ?? '');

/** Check boxes and radio buttons both save a Triplet. */
export const checkBox: ControlKind = {
  name: 'CheckBox',
  isGeneral: true,
  isState: ({ family, bag }) => family === 'web' && bag.has('Checked'),
  isElement: ({ type }) => type === 'checkbox' || type === 'radio',
};

export const hyperLink: ControlKind = {
  name: 'HyperLink',
  isState: (shape) => shape.family === 'web' && hasAnyKey(shape, ['NavigateUrl']),
  remedy: displayRemedy,
};

export const anyButton: ControlKind = {
  isGeneral: true,
  isState: (shape) => shape.family === 'web' && hasAnyKey(shape, BUTTON_KEYS),
  isElement: ({ tag, type, postBack }) =>
    tag === 'a' ? postBack?.argument === '' : type === 'submit' || type === 'image',
};

export const anyText: ControlKind = {
  isGeneral: true,
  isState: ({ family, bag }) => family === 'web' && bag.has('Text'),
  remedy: unknownTextRemedy,
};

export const WEB_CONTROLS: readonly ControlKind[] = [
  webControl(
    'Label',
    (element, shape) =>
      (element.tag === 'span' || element.tag === 'label') &&
      shape.tree.kind(shape.own) === Kind.Pair &&
      !hasAnyKey(shape, VALIDATOR_KEYS) &&
      !element.attribute('data-val'),
    displayRemedy,
  ),
  webControl(
    'LinkButton',
    (element, shape) =>
      element.tag === 'a' && (element.postBack !== undefined || hasAnyKey(shape, BUTTON_KEYS)),
  ),
  // A disabled link has no address, and then only its state can tell which kind it is.
  webControl(
    'HyperLink',
    (element, shape) =>
      element.tag === 'a' &&
      (hasAnyKey(shape, LINK_KEYS) || (!!element.attribute('href') && !isScript(element))),
    displayRemedy,
  ),
  webControl('TextBox', ({ type }) => TEXT_INPUTS.includes(type), textBoxRemedy),
  webControl('Button', ({ type }) => type === 'submit' || type === 'button'),
  webControl('ImageButton', ({ type }) => type === 'image'),
  webControl('Image', ({ tag }) => tag === 'img'),
  webControl('CheckBox', ({ type }) => type === 'checkbox'),
  webControl('RadioButton', ({ type }) => type === 'radio'),
  webControl('Panel', ({ tag }) => tag === 'div'),
  { ...webControl('Table', ({ tag }) => tag === 'table', addedRemedy), holdsRows: true },
  webControl('TableRow', ({ tag }) => tag === 'tr'),
  webControl('TableCell', ({ tag }) => tag === 'td', displayRemedy),
  webControl('TableHeaderCell', ({ tag }) => tag === 'th', displayRemedy),
];
