import type { ControlTable } from '../controls/control-table.ts';
import { Flag, type Names } from '../naming/names.ts';

export interface HeavyControl {
  control: number;
  bytes: number;
  /** Whether `bytes` is all that the control and its children save, or only its own. */
  isWhole: boolean;
}

/** So many like parts, none of which stands out, are one thing to a developer. */
const MANY = 8;
const STANDS_OUT = 0.25;
/** One control that is this much of a repeater is the thing to change, not the repeater. */
const DOMINATES = 0.6;
const NEARLY_ALL = 0.9;
/** A mixed crowd that is more of the page than this is the page, and is listed part by part. */
const MUCH_OF_THE_PAGE = 0.4;

/** The controls that a developer would act on: the grid, not its ancestors or its cells. */
export function heaviestControls(
  controls: ControlTable,
  names: Names,
  limit: number,
): HeavyControl[] {
  const { ends, ownBytes, tree } = controls;
  const units: HeavyControl[] = [];
  const visit = (control: number): void => {
    const start = units.length;
    const total = controls.totalBytes(control);
    let childCount = 0;
    let largestChild = 0;
    for (let child = control + 1; child < ends[control]; child = ends[child], childCount++) {
      visit(child);
      largestChild = Math.max(largestChild, controls.totalBytes(child));
    }
    const savesItself =
      childCount === 0 || controls.savedNodes(control).some((node) => tree.size(node) > 2);
    if (savesItself) units.push({ control, bytes: ownBytes[control], isWhole: childCount === 0 });
    if (control === 0 || childCount === 0 || names.kind(control) === 'HtmlForm') return;

    let largest = units[start];
    for (let at = start; at < units.length; at++)
      if (units[at].bytes > largest.bytes) largest = units[at];
    const isCrowd = units.length - start >= MANY && largest.bytes < total * STANDS_OUT;
    const isOneThing =
      (childCount >= MANY && largestChild < total * STANDS_OUT) ||
      total < controls.totalBytes(0) * MUCH_OF_THE_PAGE;
    const isActionable =
      !largest.isWhole ||
      ends[largest.control] === largest.control + 1 ||
      names.has(largest.control, Flag.Repeating);
    const isDominated =
      largest.control !== control && largest.bytes > total * DOMINATES && isActionable;
    // A nameless crowd goes by the named or large control that is little more than it.
    const isOwner =
      !isActionable &&
      largest.bytes > total * NEARLY_ALL &&
      !names.isNamed(largest.control) &&
      (names.isNamed(control) || savesItself);
    const isOuterPart =
      names.has(largest.control, Flag.Repeating) &&
      names.kind(largest.control) === undefined &&
      controls.parents[largest.control] === control &&
      savesItself;
    if (
      names.has(control, Flag.Repeating)
        ? !isDominated || isOuterPart
        : (isCrowd && isOneThing) || isOwner || isOuterPart
    ) {
      units.length = start;
      units.push({ control, bytes: total, isWhole: true });
    }
  };
  if (controls.count > 0) visit(0);
  return units.sort((first, second) => second.bytes - first.bytes).slice(0, limit);
}
