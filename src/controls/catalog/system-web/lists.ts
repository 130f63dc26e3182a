import type { Remedy } from '../../../model/usage.ts';
import { bagEntries } from '../../bags.ts';
import type { Shape } from '../../shape.ts';
import type { ControlKind, PageElement } from '../kind.ts';
import { checkBoxesRemedy, choiceRemedy, unknownListRemedy } from '../remedies/list.ts';
import { rowsRemedy } from '../remedies/rows.ts';

// The lists all save the same, so only their elements tell them apart.

const list: ControlKind = {
  role: 'collection',
  items: { noun: 'item', count: ({ shape }) => shape.items?.texts.length },
};

const hasBoxes = (element: PageElement, type: string): boolean =>
  element.attribute('id') !== undefined &&
  element.tag !== 'div' &&
  element.hasCompanion('_0') &&
  element.startsWith((inner) => inner.type === type);

const listOf = (
  name: string,
  remedy: Remedy,
  isElement: (element: PageElement, shape: Shape) => boolean,
): ControlKind => ({
  ...list,
  name,
  remedy,
  isElement: (element, shape) => shape.family === 'list' && isElement(element, shape),
});

/** A WebControl wraps its bag in a pair, and an HtmlControl does not. */
const savesBareBag = ({ tree, own }: Shape): boolean =>
  tree.dialect === 'aspnet2' && bagEntries(tree, own + 1) !== undefined;

export const LISTS: readonly ControlKind[] = [
  listOf('HtmlSelect', choiceRemedy, ({ tag }, shape) => tag === 'select' && savesBareBag(shape)),
  listOf('ListBox', choiceRemedy, (each) => each.tag === 'select' && !!each.attribute('size')),
  listOf('DropDownList', choiceRemedy, ({ tag }) => tag === 'select'),
  listOf('CheckBoxList', checkBoxesRemedy, (element) => hasBoxes(element, 'checkbox')),
  listOf('RadioButtonList', choiceRemedy, (element) => hasBoxes(element, 'radio')),
  listOf('BulletedList', rowsRemedy, ({ tag }) => tag === 'ul' || tag === 'ol'),
];

export const listControl: ControlKind = {
  ...list,
  name: 'ListControl',
  isGeneral: true,
  isState: ({ family }) => family === 'list',
  isElement: (element) =>
    element.tag === 'select' || hasBoxes(element, 'checkbox') || hasBoxes(element, 'radio'),
  remedy: unknownListRemedy,
};
