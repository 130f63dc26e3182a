import type { Remedy } from '../../../model/usage.ts';
import type { ControlKind } from '../kind.ts';
import { telerikCollection } from './telerik.ts';

const loadOnDemand =
  (change: string, limit: string): Remedy =>
  ({ isRendered }) => ({
    risk: 'risky',
    change: isRendered
      ? `Keep its view state on, and ${change}`
      : 'Keep its view state on, and fill it only once it is shown.',
    reason: isRendered
      ? `Its items are then not saved. ${limit} Turning view state off instead empties it on postback, and can lose the selection.`
      : `The page does not show it, yet its items travel with every request. Or ${change} ${limit}`,
  });

export const radComboBox: ControlKind = telerikCollection(
  'RadComboBox',
  'RadComboBoxItem',
  loadOnDemand(
    'set EnableLoadOnDemand="true" and add its items in ItemsRequested.',
    'The server then knows only Text and SelectedValue, so code must not read Items.',
  ),
);

export const radListBox: ControlKind = {
  ...telerikCollection(
    'RadListBox',
    'RadListBoxItem',
    loadOnDemand(
      'set EnableLoadOnDemand="true", with a Height and a DataSource on every request.',
      'Code can then no longer read Items.',
    ),
  ),
  slots: { 1: 'ItemsAgain' },
};
