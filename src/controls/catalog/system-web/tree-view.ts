import { countNodes, isNodeList } from '../../collections.ts';
import type { ControlKind } from '../kind.ts';
import { treeRemedy } from '../remedies/nodes.ts';

const NODES = 8;

export const treeView: ControlKind = {
  name: 'TreeView',
  role: 'collection',
  isState: ({ tree, own, slots }) => slots === 9 && isNodeList(tree, tree.child(own, NODES)),
  isElement: (element) =>
    element.tag === 'div' &&
    ['_ExpandState', 't0', 'n0'].some((suffix) => element.hasCompanion(suffix)),
  items: {
    noun: 'node',
    count: ({ shape: { tree, own } }) => countNodes(tree, tree.child(own, NODES)),
  },
  slots: { [NODES]: 'Nodes' },
  remedy: treeRemedy,
};
