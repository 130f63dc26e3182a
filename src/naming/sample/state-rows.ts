import { KIND_MASK } from '../../codec/tree-builder.ts';
import { Kind } from '../../codec/value.ts';
import { kindByState } from '../../controls/catalog/catalog.ts';
import { ControlTable } from '../../controls/control-table.ts';
import { shapeOf } from '../../controls/shape.ts';
import { itemHolder } from '../../controls/template.ts';

// Finds the rows of a state's long grids and other repeaters, and which of them are alike.

export interface StateRows {
  repeater: number;
  rendersTable: boolean;
  rows: number[];
  /** For each row, the first one that saved the same keys and kinds of values. */
  models: number[];
}

/** A row so many times as large as the mean may hold the control to act on. */
const OUTSIZE = 20;
const FNV_PRIME = 0x01000193;

/** The outermost repeaters that saved at least so many rows. */
export function longRepeaters(controls: ControlTable, leastRows: number): StateRows[] {
  const { tree, ends } = controls;
  const found: StateRows[] = [];
  for (let repeater = 1; repeater < controls.count; repeater++) {
    if (ends[repeater] - repeater > leastRows) {
      const kind = kindByState(shapeOf(tree, controls.ownNode(repeater)));
      const holder = itemHolder(controls, repeater);
      // Some vendors' rows are counted in the page, which must then be whole.
      const rows = kind?.role === 'repeater' && !kind.items?.rowId ? controls.children(holder) : [];
      if (rows.length < leastRows) continue;
      const rendersTable = kind!.rendersTable === true && holder === repeater + 1;
      found.push({ repeater, rendersTable, rows, models: modelsOf(controls, holder, rows) });
    }
    repeater = ends[repeater] - 1;
  }
  return found;
}

function modelsOf(controls: ControlTable, holder: number, rows: readonly number[]): number[] {
  const outsize = (controls.totalBytes(holder) / rows.length) * OUTSIZE;
  const firsts = new Map<number, number>();
  return rows.map((row, at) => {
    // The first row is a header, whose cells are of another kind.
    if (at === 0 || controls.totalBytes(row) > outsize) return row;
    const print = fingerprint(controls, row);
    const model = firsts.get(print) ?? firsts.set(print, row).get(print)!;
    return controls.ends[model] - model === controls.ends[row] - row ? model : row;
  });
}

/** A hash of the kinds of a control's values, its bag keys and Booleans, and its descendants' indexes. */
function fingerprint({ tree, nodes, keyNodes, ends }: ControlTable, control: number): number {
  const { kinds, bytes, offsets } = tree;
  let hash = 0;
  const end = tree.ends[nodes[control]];
  for (let node = nodes[control], inner = control + 1; node < end; node++) {
    const kind: Kind = kinds[node] & KIND_MASK;
    const isKey = inner < ends[control] && node === keyNodes[inner];
    if (isKey) inner++;
    let mark: number = kind;
    if (isKey || kind === Kind.IndexedString || kind === Kind.Boolean) {
      // A token and the byte after it, which for a short value is the next token.
      const start = offsets[node];
      mark |= (bytes[start] << 8) | (bytes[start + 1] << 16);
    }
    hash = Math.imul(hash ^ mark, FNV_PRIME) >> 1;
  }
  return hash;
}
