import type { ControlKind } from '../kind.ts';
import { menuRemedy } from '../remedies/nodes.ts';
import { unknownRemedy } from '../remedies/unknown.ts';
import { telerikCollection } from './telerik.ts';

export const radMenu: ControlKind = telerikCollection('RadMenu', 'RadMenuItem', menuRemedy);

export const radTreeView: ControlKind = telerikCollection(
  'RadTreeView',
  'RadTreeNode',
  () => ({
    risk: 'risky',
    change: 'Keep its view state on, and load its nodes on demand, by their ExpandMode.',
    reason:
      'Only the opened branches are then saved. Loading from a web service saves most, but supports templates least. If it is built again instead, ticks and the selection can move to other nodes.',
  }),
  'node',
);

export const radTabStrip: ControlKind = telerikCollection(
  'RadTabStrip',
  'RadTab',
  unknownRemedy,
  'tab',
);

export const radPanelBar: ControlKind = telerikCollection(
  'RadPanelBar',
  'RadPanelItem',
  unknownRemedy,
);
