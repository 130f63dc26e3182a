import { isFilledByCode, itemHolder } from '../controls/template.ts';
import { append } from '../lib/lists.ts';
import { kindsOf } from '../naming/describe.ts';
import type { NamedState } from '../naming/named-state.ts';
import type { HeavyControl } from './heaviest.ts';

// One tag in a template makes a control for each item. To a developer those are one control.

/** Fewer children in a row may be tags that stand side by side in the markup. */
const MIN_ADDED = 3;

/** The heaviest first. */
export function mergeTwins(named: NamedState, units: readonly HeavyControl[]): HeavyControl[] {
  const tagOf = tagFinder(named);
  const groups = new Map<string, HeavyControl[]>();
  for (const unit of units) append(groups, `${tagOf(unit.control)} ${unit.isWhole}`, unit);
  return [...groups.values()]
    .map((group) =>
      group.length === 1
        ? group[0]
        : {
            ...group.reduce((best, next) => (next.bytes > best.bytes ? next : best)),
            bytes: group.reduce((sum, { bytes }) => sum + bytes, 0),
            twins: group.map(({ control }) => control),
          },
    )
    .sort((first, second) => second.bytes - first.bytes);
}

/** Of the controls with a tag in a repeater's items, the one whose copies weigh most. */
export function heaviestInTemplate(named: NamedState, repeater: number): HeavyControl | undefined {
  const controls = named.state.controls!;
  const kinds = kindsOf(named);
  const units: HeavyControl[] = [];
  for (let inner = repeater + 1; inner < controls.ends[repeater]; inner++) {
    const isWhole = controls.ends[inner] === inner + 1 || kinds[inner]?.items !== undefined;
    if (!isWhole || kinds[inner]?.role === 'part' || !named.names.id(inner)) continue;
    units.push({ control: inner, bytes: controls.totalBytes(inner), isWhole });
    inner = controls.ends[inner] - 1;
  }
  return mergeTwins(named, units)[0];
}

/** Gives the same text for controls that come from the same tag. */
function tagFinder(named: NamedState): (control: number) => string {
  const { names } = named;
  const controls = named.state.controls!;
  const kinds = kindsOf(named);
  const numbers = new Map<string, number>();
  const places = new Map<number, { number: number; holder?: number; isAdded?: boolean }>();
  /** A control's place, in which all items of a repeater count as one. */
  const placeOf = (control: number): { number: number; holder?: number; isAdded?: boolean } => {
    let place = places.get(control);
    if (place) return place;
    const parent = controls.parents[control];
    const outer = control > 0 ? placeOf(parent) : { number: -1 };
    const isItem = control > 0 && outer.holder === parent;
    const text = `${outer.number} ${isItem ? '' : controls.key(control)}`;
    const isRepeater = kinds[control]?.role === 'repeater' && !kinds[control].showsOneRecord;
    const isFilled = !kinds[control] && isFilledByCode(controls, control, MIN_ADDED);
    const inherited = outer.holder !== undefined && outer.holder >= control;
    place = {
      number: numbers.get(text) ?? numbers.set(text, numbers.size).size - 1,
      holder: isRepeater
        ? itemHolder(controls, control)
        : inherited
          ? outer.holder
          : isFilled
            ? control
            : undefined,
      isAdded: outer.isAdded || (isFilled && !inherited),
    };
    // Most controls have no children, so nothing asks for their place again.
    if (controls.ends[control] > control + 1) places.set(control, place);
    return place;
  };
  return (control) => {
    const { number, isAdded } = placeOf(control);
    const id = names.id(control);
    // Code may add different user controls side by side, so only an ID shows a repeat there.
    return isAdded && !id ? `#${control}` : `${number} ${names.kind(control)} ${id}`;
  };
}
