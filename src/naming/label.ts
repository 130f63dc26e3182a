import type { ControlTable } from '../controls/control-table.ts';
import { preview } from '../controls/preview.ts';
import { controlProperties, type Property } from '../controls/properties.ts';
import type { Inspection } from '../inspection/inspection.ts';
import { clip, plural } from '../lib/format.ts';
import { Flag, type Names } from './names.ts';

export interface ControlLabel {
  kind?: string;
  /** Its UniqueID or element id; failing those, where it lies. */
  name: string;
  /** For a nameless row, cell or item: the named control that it is part of. */
  owner?: string;
  snippet: string;
  isNamed: boolean;
  isLikely: boolean;
}

const SNIPPET_CONTROLS = 12;
const NAME_CHARS = 200;
/** Bookkeeping, which says nothing about which control this is. */
const DULL = /(^|\.)(_!\w+|_?DataBound|Visible|Enable\w+|Skin|ResolvedRenderMode|style)$/;

export function labelControl({ state, names }: Inspection, control: number): ControlLabel {
  const controls = state.controls!;
  if (control <= 0)
    return {
      name: 'Page',
      snippet: control === 0 ? ownSnippet(controls, 0) : '',
      isNamed: true,
      isLikely: false,
    };
  const { kind, uniqueId, elementId, insideId, certainty, isHidden } = names.identity(control);
  const isTable = /^(Child)?Table$/.test(kind ?? '');
  const isItem = /(Row|Item|Cell)$/.test(kind ?? '');
  const parts =
    /^(GridView|DataGrid)$/.test(kind ?? '') || isTable
      ? 'row'
      : names.has(control, Flag.Repeating)
        ? 'item'
        : undefined;
  const partCount = parts ? controls.children(core(controls, control)).length : 0;
  const count = partCount > 1 ? plural(partCount, parts!) : '';
  const place =
    isItem || isTable
      ? `[${controls.key(control)}]`
      : insideId
        ? `in #${insideId}`
        : `at ${controls.path(control)}`;
  return {
    kind,
    name: clip(uniqueId ?? (elementId ? `#${elementId}` : place), NAME_CHARS),
    owner:
      (isItem || isTable) && !names.isNamed(control)
        ? ownerName(controls, names, control)
        : undefined,
    snippet: [isHidden && 'not visible', count, snippetOf(controls, control)]
      .filter(Boolean)
      .join(', '),
    isNamed: names.isNamed(control),
    isLikely:
      certainty === 'likely' &&
      (names.isNamed(control) || (insideId !== undefined && !isItem && !isTable)),
  };
}

/** `GridView ctl00$Main$Orders`, or `Control in #menu`. */
export function titleOf({ kind, name, owner, isNamed }: ControlLabel): string {
  return [kind ?? (isNamed ? '' : 'Control'), name, owner && `in ${owner}`]
    .filter(Boolean)
    .join(' ');
}

function ownerName({ parents }: ControlTable, names: Names, part: number): string | undefined {
  let owner = parents[part];
  while (owner > 0 && !names.isNamed(owner)) owner = parents[owner];
  const { uniqueId, elementId } = names.identity(owner);
  return owner > 0 ? clip(uniqueId ?? `#${elementId}`, NAME_CHARS) : undefined;
}

/** The largest value that a control saves. If its children weigh more, one of theirs. */
export function snippetOf(controls: ControlTable, control: number): string {
  const start = core(controls, control);
  const isMostlyOwn = controls.ownBytes[start] * 2 > controls.totalBytes(start);
  let best = '';
  for (
    let at = start + Number(!isMostlyOwn);
    at < Math.min(controls.ends[start], start + SNIPPET_CONTROLS);
    at++
  ) {
    const snippet = ownSnippet(controls, at);
    if (snippet.length > 16 || (at === start && snippet)) return snippet;
    best ||= snippet;
  }
  return best || ownSnippet(controls, control);
}

/** Goes down through wrappers for as long as one of a few children holds most of the bytes. */
function core(controls: ControlTable, control: number): number {
  let child = control + 1;
  for (
    let tried = 0;
    tried < SNIPPET_CONTROLS && child < controls.ends[control];
    tried++, child = controls.ends[child]
  ) {
    if (controls.totalBytes(child) * 2 > controls.totalBytes(control)) return core(controls, child);
  }
  return control;
}

function ownSnippet(controls: ControlTable, control: number): string {
  const { tree } = controls;
  const properties = controlProperties(controls, control).filter(({ name }) => !DULL.test(name));
  // Among the many small values of a menu or a combo box, the texts say most.
  const weigh = ({ name, bytes }: Property): number =>
    /(^|\.)Text$/.test(name) ? bytes * 6 : bytes;
  const largest = properties.reduce<Property | undefined>(
    (best, next) => (best && weigh(best) >= weigh(next) ? best : next),
    undefined,
  );
  if (!largest) return '';
  const name = largest.name.replace(/^(\[\d+\])+\.?/, '');
  return (name && `${name} = `) + preview(tree, largest.node);
}
