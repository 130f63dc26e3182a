import { boundCount, childTable, partKind, type ControlKind } from '../kind.ts';
import { rowsRemedy } from '../remedies/rows.ts';

const table = childTable(partKind('DataGridItem', partKind('TableCell')));

export const dataGrid: ControlKind = {
  name: 'DataGrid',
  role: 'repeater',
  isState: ({ slots, bag }) => bag.has('_!DataSourceItemCount') && (slots === 10 || slots === 11),
  rendersTable: true,
  part: () => table,
  items: { noun: 'row', count: ({ shape }) => boundCount(shape) },
  slots: { 1: 'Columns[]', 10: 'GeneratedColumns[]' },
  remedy: rowsRemedy,
};
