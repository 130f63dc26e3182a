import { firstItems, quoteOf, valuesText } from '../controls/snippet.ts';
import { clip, plural } from '../lib/format.ts';
import { sourceText, type Source } from '../model/declaration.ts';
import { Sign } from '../model/usage.ts';
import { itemsText, kindsOf } from './describe.ts';
import type { NamedState } from './named-state.ts';
import type { Names } from './names.ts';

export interface ControlLabel {
  kind?: string;
  /** Its ID in the markup; failing that, its UniqueID, its element's id, or where it lies. */
  name: string;
  /** For a nameless row, cell or item: the named control that it is part of. */
  owner?: string;
  /** What it is and what it saves itself. A descendant's value would pass for its own. */
  snippet: string;
  source?: Source;
  isNamed: boolean;
  isLikely: boolean;
}

const NAME_CHARS = 200;

export function labelControl(named: NamedState, control: number): ControlLabel {
  const { state, names } = named;
  const controls = state.controls!;
  if (control <= 0)
    return {
      name: 'Page',
      snippet: control === 0 ? valuesText(controls, 0) : '',
      isNamed: true,
      isLikely: false,
    };
  const { kind, id, source, insideId, certainty, isHidden } = names.identity(control);
  const entry = kindsOf(named)[control];
  const isPart = entry?.role === 'part' && !entry.isBareText;
  const name = isPart ? id : nameOf(names, control);
  const quote = !name && entry?.isBareText ? quoteOf(controls, control) : '';
  const place = isPart ? `[${controls.key(control)}]` : placeOf(named, control);
  const items = itemsText(named, control);
  const values = quote ? '' : firstItems(controls, control) || valuesText(controls, control);
  const inside = controls.ends[control] - control - 1;
  const isAbsent = isHidden || names.shows(control, Sign.Absent);
  return {
    kind,
    name: clip(name ?? `${quote} ${place}`.trim(), NAME_CHARS),
    source,
    owner: isPart && !name ? ownerName(named, control) : undefined,
    snippet: [
      isAbsent && (isHidden ? 'not visible' : 'not in the page'),
      items || (inside > 0 && `holds ${plural(inside, 'control')}`),
      // What a grid saves itself is its columns' bookkeeping.
      !(items && inside > 0) && values,
    ]
      .filter(Boolean)
      .join(', '),
    isNamed: name !== undefined,
    isLikely: certainty === 'likely' && !isPart && (name ?? insideId) !== undefined,
  };
}

/** `GridView gvOrders`, or `Control in #menu`. */
export function titleOf({ kind, name, owner, isNamed }: ControlLabel): string {
  return [kind ?? (isNamed ? '' : 'Control'), name, owner && `in ${owner}`]
    .filter(Boolean)
    .join(' ');
}

export function controlTitle(named: NamedState, control: number): string {
  return titleOf(labelControl(named, control));
}

function nameOf(names: Names, control: number): string | undefined {
  const { id, uniqueId, elementId } = names.identity(control);
  return id ?? uniqueId ?? (elementId && `#${elementId}`);
}

function placeOf({ state, names }: NamedState, control: number): string {
  const { insideId, source } = names.identity(control);
  if (source) return `at ${sourceText(source)}`;
  if (names.columns.origins[control]) return names.columns.origins[control];
  const element = names.columns.places[control] ?? (insideId && `#${insideId}`);
  return element ? `in ${element}` : `at ${state.controls!.path(control)}`;
}

function ownerName(named: NamedState, part: number): string | undefined {
  const { parents } = named.state.controls!;
  let owner = parents[part];
  while (owner > 0 && (kindsOf(named)[owner]?.role === 'part' || !named.names.isNamed(owner)))
    owner = parents[owner];
  return owner > 0 ? clip(nameOf(named.names, owner)!, NAME_CHARS) : undefined;
}
