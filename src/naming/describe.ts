import { kindByState, kindNamed, partAt } from '../controls/catalog/catalog.ts';
import type { ControlKind } from '../controls/catalog/kind.ts';
import { controlStateOf } from '../controls/control-state.ts';
import type { ControlTable } from '../controls/control-table.ts';
import { controlProperties } from '../controls/properties.ts';
import { labelProperties, type LabelledProperty } from '../controls/property-labels.ts';
import { shapeOf } from '../controls/shape.ts';
import { plural } from '../lib/format.ts';
import type { NamedState } from './named-state.ts';
import type { Names } from './names.ts';

// What the catalogue says of a named control.

const knownKinds = new WeakMap<Names, WeakMap<ControlTable, (ControlKind | undefined)[]>>();

/** Each control's entry: by its name, or where the catalogue lacks that, by its parent or its state. */
export function kindsOf({ state, names }: NamedState): readonly (ControlKind | undefined)[] {
  const controls = state.controls!;
  const byTable = knownKinds.get(names) ?? knownKinds.set(names, new WeakMap()).get(names)!;
  let kinds = byTable.get(controls);
  if (kinds) return kinds;
  byTable.set(controls, (kinds = [undefined]));
  for (let control = 1; control < controls.count; control++)
    kinds.push(
      partAt(controls, control, kinds[controls.parents[control]]) ??
        kindNamed(names.kind(control)) ??
        kindByState(shapeOf(controls.tree, controls.ownNode(control))),
    );
  return kinds;
}

/** Its data rows or items, without headers, footers and pagers. */
export function itemCount(named: NamedState, control: number): number | undefined {
  const { state, names } = named;
  const controls = state.controls!;
  const items = kindsOf(named)[control]?.items;
  if (!items) return undefined;
  const shape = shapeOf(controls.tree, controls.ownNode(control));
  const controlState = controlStateOf(state, names.uniqueId(control));
  return (
    names.columns.shownRows[control] ?? items.count({ controls, control, shape, controlState })
  );
}

/** `500 rows`, or the empty string. */
export function itemsText(named: NamedState, control: number): string {
  const count = itemCount(named, control);
  return count === undefined ? '' : plural(count, kindsOf(named)[control]!.items!.noun);
}

export function labelledProperties(named: NamedState, control: number): LabelledProperty[] {
  const controls = named.state.controls!;
  const properties = controlProperties(controls, control);
  const slots = kindsOf(named)[control]?.slots;
  return labelProperties(controls.tree, controls.ownNode(control), properties, slots);
}
