import { countCollected, findCollection } from '../../collections.ts';
import type { ControlKind } from '../kind.ts';
import { menuRemedy } from '../remedies/nodes.ts';

const ITEMS = 6;
const ITEM_SLOTS = 9;

export const aspxMenu: ControlKind = {
  name: 'ASPxMenu',
  role: 'collection',
  isState({ tree, own, slots, bag }) {
    const items = slots === 7 ? findCollection(tree, tree.child(own, ITEMS)) : undefined;
    // Other DevExpress controls keep groups or nodes in that slot, in arrays of other lengths.
    return bag.has('_!UseViewState') && !!items && tree.childCount(items.states + 1) === ITEM_SLOTS;
  },
  isElement: (element) => ['_DXI0_', '_DXI0_T'].some((suffix) => element.hasCompanion(suffix)),
  items: {
    noun: 'item',
    count: ({ shape: { tree, own } }) => countCollected(tree, tree.child(own, ITEMS)),
  },
  slots: { [ITEMS]: 'Items' },
  remedy: menuRemedy,
};
