import type { ControlTable } from './control-table.ts';

// A repeater's children are its items, though a grid wraps them in a table, and a ListView in a layout.

/** The first control under a repeater that is not just a wrapper around all the rest. */
export function itemHolder({ ends }: ControlTable, repeater: number): number {
  let holder = repeater;
  while (holder + 1 < ends[holder] && ends[holder + 1] === ends[holder]) holder++;
  return holder;
}

export function itemIn(controls: ControlTable, repeater: number, control: number): number {
  const holder = itemHolder(controls, repeater);
  let item = control;
  while (controls.parents[item] > holder) item = controls.parents[item];
  return item;
}

/** The path from a control's item down to it. */
export function pathInItem(controls: ControlTable, repeater: number, control: number): string {
  const item = itemIn(controls, repeater, control);
  let path = '';
  for (let at = control; at > item; at = controls.parents[at]) path += `${controls.key(at)}/`;
  return path;
}

/** The white space between tags takes an index too, so a long run of indexes means Controls.Add. */
export function isFilledByCode(controls: ControlTable, control: number, least: number): boolean {
  const { ends } = controls;
  let [count, inRun] = [0, 0];
  for (let child = control + 1, last = NaN; child < ends[control]; child = ends[child], count++) {
    const index = Number(controls.key(child));
    inRun += Number(index === last + 1);
    last = index;
  }
  return count >= least && inRun >= (count - 1) * 0.8;
}
