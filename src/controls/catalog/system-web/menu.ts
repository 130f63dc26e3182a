import { countNodes, isNodeList } from '../../collections.ts';
import type { ControlKind } from '../kind.ts';
import { menuRemedy } from '../remedies/nodes.ts';

const ITEMS = 12;

export const menu: ControlKind = {
  name: 'Menu',
  role: 'collection',
  isState: ({ tree, own, slots }) => slots === 13 && isNodeList(tree, tree.child(own, ITEMS)),
  // It is a table before ASP.NET 4.0, and since then a list in a div.
  isElement: (element) =>
    element.tag === 'table'
      ? element.hasCompanion('n0')
      : element.tag === 'div' &&
        !element.hasCompanion('t0') &&
        (element.hasCompanion('_SkipLink') ||
          element.startsWith(({ tag, classes }) => tag === 'ul' && classes[0] === 'level1', 1)),
  items: {
    noun: 'item',
    count: ({ shape: { tree, own } }) => countNodes(tree, tree.child(own, ITEMS)),
  },
  slots: { [ITEMS]: 'Items' },
  remedy: menuRemedy,
};
