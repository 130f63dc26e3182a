import { otherRepeater } from '../controls/catalog/system-web/repeater.ts';
import { isFilledByCode } from '../controls/template.ts';
import { kindsOf } from '../naming/describe.ts';
import type { NamedState } from '../naming/named-state.ts';
import { mergeTwins } from './twins.ts';

// The controls that a developer would act on: the grid, not its ancestors or its cells.

export interface HeavyControl {
  control: number;
  bytes: number;
  /** Whether `bytes` is all that the control and its children save, or only a part. */
  isWhole: boolean;
  /** It is a mere container, and the weight is that of the many children that code added to it. */
  isCrowd?: boolean;
  /** Where a template repeats it: all of its copies. `control` is the largest, and `bytes` their total. */
  twins?: number[];
}

/** How many the popup, the command line and the report list. */
export const HEAVIEST_LISTED = 5;
/** So many like parts, none of which stands out, are one thing to a developer. */
const MANY = 8;
const STANDS_OUT = 0.25;
/** One control that is this much of a repeater is the thing to change, not the repeater. */
const DOMINATES = 0.6;
const NEARLY_ALL = 0.9;

const known = new WeakMap<readonly unknown[], HeavyControl[]>();

/** The heaviest first. No byte is counted twice. */
export function heaviestControls(named: NamedState, limit = Infinity): HeavyControl[] {
  if (!named.state.controls?.count) return [];
  const kinds = kindsOf(named);
  if (!known.has(kinds)) known.set(kinds, mergeTwins(named, findUnits(named)));
  return known.get(kinds)!.slice(0, limit);
}

function findUnits(named: NamedState): HeavyControl[] {
  const { names } = named;
  const controls = named.state.controls!;
  const { ends, ownBytes, tree } = controls;
  const kinds = kindsOf(named);
  const units: HeavyControl[] = [];
  const hasTag = ({ control, isCrowd }: HeavyControl): boolean =>
    !isCrowd && kinds[control]?.role !== 'part';

  const hasOnlyParts = (control: number): boolean => {
    let inner = control + 1;
    while (inner < ends[control] && kinds[inner]?.role === 'part') inner++;
    return inner === ends[control];
  };
  const visit = (control: number): void => {
    const start = units.length;
    const total = controls.totalBytes(control);
    const role = kinds[control]?.role;
    const replaceAll = (isCrowd?: boolean): void => {
      units.length = start;
      units.push({ control, bytes: total, isWhole: true, isCrowd });
    };
    if (ends[control] === control + 1 || role === 'collection') return replaceAll();
    if (role === 'repeater' && hasOnlyParts(control)) return replaceAll();
    for (let child = control + 1; child < ends[control]; child = ends[child]) visit(child);
    const savesItself = controls.savedNodes(control).some((node) => tree.size(node) > 2);
    if (savesItself) units.push({ control, bytes: ownBytes[control], isWhole: false });
    if (control === 0 || role === 'shared' || role === 'part') return;

    let largest = units[start];
    for (let at = start; at < units.length; at++)
      if (units[at].bytes > largest.bytes) largest = units[at];
    const isNearlyAll = largest.bytes > total * NEARLY_ALL && !names.isNamed(largest.control);
    // A vendor's control that the catalogue lacks often repeats through an inner control of its own.
    const isOuterPart =
      kinds[largest.control] === otherRepeater &&
      controls.parents[largest.control] === control &&
      !names.isNamed(largest.control) &&
      (savesItself || role === 'repeater');

    if (isOuterPart) replaceAll();
    else if (role === 'repeater') {
      const isDominated =
        largest.control !== control && largest.bytes > total * DOMINATES && hasTag(largest);
      if (!isDominated) return replaceAll();
      const tagged = units.splice(start).filter((each) => each.control !== control && hasTag(each));
      const rest = tagged.reduce((left, { bytes }) => left - bytes, total);
      for (const unit of tagged) units.push(unit);
      units.push({ control, bytes: rest, isWhole: false });
    } else if (largest.isCrowd && isNearlyAll && names.isNamed(control)) replaceAll(true);
    else if (units.length - start >= MANY && largest.bytes < total * STANDS_OUT) {
      if (kinds[control]?.holdsRows) replaceAll();
      else if (isFilledByCode(controls, control, MANY)) replaceAll(true);
    }
  };
  visit(0);
  return units;
}
