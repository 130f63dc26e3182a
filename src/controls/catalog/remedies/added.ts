import type { Remedy } from '../../../model/usage.ts';

/** For a container of many controls that code makes or fills. Other content may share it, so it stays on. */
export const addedRemedy: Remedy = ({ hasCommands, hasInputs, isSeen }) => ({
  risk: isSeen && !hasCommands && !hasInputs ? 'rebind' : 'risky',
  change:
    'Leave its view state on. Where code makes its children, set their properties before it adds them.',
  reason: `Only what is set after Controls.Add, Rows.Add or Cells.Add is saved. The code must then set the values on every request.${isSeen && !hasCommands && !hasInputs ? '' : ' Leave buttons and inputs as they are: built again from changed data, they can act on the wrong item.'}`,
});
