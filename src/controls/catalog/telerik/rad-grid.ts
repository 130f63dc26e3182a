import type { Tree } from '../../../codec/tree.ts';
import { shapeOf } from '../../shape.ts';
import { boundCount, partKind, type ControlKind } from '../kind.ts';
import { riskyRows } from '../remedies/rows.ts';
import { COMPRESS, TURN_OFF, turnOffAnd } from '../remedies/words.ts';

const MASTER_TABLE = 1;

const tableView = partKind('GridTableView', partKind(undefined, partKind(undefined)));

/** The grid's and each table's own settings lie in a Hashtable beside the base state. */
function settings(tree: Tree, own: number): Map<string | undefined, number> {
  const table = tree.child(tree.child(own, 0), 1);
  const entries = tree.isDictionary(table) ? tree.entries(table) : [];
  return new Map(entries.map(([key, value]) => [tree.text(key), value]));
}

const THROUGH_SOURCE = 'it through NeedDataSource or a data source control';

export const radGrid: ControlKind = {
  name: 'RadGrid',
  role: 'repeater',
  isState: ({ tree, own, slots }) =>
    slots >= 10 && ['EditIndexes', 'PageSize'].some((key) => settings(tree, own).has(key)),
  isElement: ({ classes }, { slots }) => slots >= 10 && classes.includes('RadGrid'),
  part: ({ index }) => (index === MASTER_TABLE ? tableView : undefined),
  items: {
    noun: 'row',
    // The grid's own `_!ItemCount` counts its tables.
    count({ controls, control, shape: { tree } }) {
      const master = controls.children(control).find((each) => controls.key(each) === MASTER_TABLE);
      return master === undefined ? undefined : boundCount(shapeOf(tree, controls.ownNode(master)));
    },
  },
  slots: { '1/0': 'MasterTableView', '1/0/0/1': 'Columns[]', '1/0/9': 'MasterTableView' },
  remedy: (usage) => {
    const risky = riskyRows(usage);
    const limits =
      'Paging, sorting and filters keep working. Grouping, expanded detail tables, custom edit forms and the text in filter boxes are lost.';
    if (risky && usage.isSeen)
      return {
        risk: 'risky',
        change: `Keep its view state on, and show fewer rows to a page, or ${COMPRESS}.`,
        reason: `Its rows have ${usage.hasInputs ? 'inputs' : 'buttons'}. With view state off it binds again on every request, so after another user’s change they act on the wrong row. ExtractValuesFromItem stops working too.`,
      };
    return {
      risk: risky ? 'risky' : 'rebind',
      ...(risky
        ? {
            change: `If its rows have no buttons or inputs, add ${TURN_OFF}, and bind ${THROUGH_SOURCE}.`,
          }
        : turnOffAnd(`Bind ${THROUGH_SOURCE}.`)),
      reason: `Telerik supports no other way of binding it without view state, so take out any DataBind() call. ${limits}`,
    };
  },
};
