import type { Remedy } from '../../../model/usage.ts';
import { countCollected, findCollection } from '../../collections.ts';
import { hasAnyKey, type Shape } from '../../shape.ts';
import { partKind, type ControlKind, type PageElement } from '../kind.ts';

// What all of Telerik's controls have in common.

const BASE_KEYS = [
  'EnableAjaxSkinRendering',
  'EnableEmbeddedSkins',
  'EnableEmbeddedScripts',
  'ResolvedRenderMode',
  'Skin',
];

export function isTelerik(shape: Shape): boolean {
  return hasAnyKey(shape, BASE_KEYS) || telerikItemClass(shape) !== undefined;
}

/** The class of the items that it saves, such as `RadComboBoxItem`. */
export function telerikItemClass({ tree, own, family }: Shape): string | undefined {
  const itemClass = family === 'complex' ? findCollection(tree, own)?.itemClass : undefined;
  return itemClass?.startsWith('Telerik.') ? itemClass.split('.').at(-1) : undefined;
}

/** The outermost element of each has the control's class among its CSS classes. */
export function hasRootClass(name: string): (element: PageElement, shape: Shape) => boolean {
  return (element, shape) => element.classes.includes(name) && isTelerik(shape);
}

/** Its children are its items again, a header and a footer. */
const item = partKind(undefined);

/** A control that saves a collection of items of one class. */
export function telerikCollection(
  name: string,
  itemClass: string,
  remedy: Remedy,
  noun = 'item',
): ControlKind {
  return {
    name,
    role: 'collection',
    isState: (shape) => telerikItemClass(shape) === itemClass,
    isElement: hasRootClass(name),
    part: () => item,
    items: { noun, count: ({ shape }) => countCollected(shape.tree, shape.own) },
    remedy,
  };
}

/** Keeps the rest from being taken for System.Web's controls, whose arrays have the same lengths. */
export const otherTelerik: ControlKind = {
  isGeneral: true,
  isState: isTelerik,
  isElement: ({ classes }) => /^Rad[A-Z][A-Za-z]+$/.test(classes[0] ?? ''),
};
