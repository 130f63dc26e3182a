import type { ControlTable } from '../controls/control-table.ts';
import { core, ownSnippet, snippetOf } from '../controls/snippet.ts';
import { clip, plural } from '../lib/format.ts';
import type { NamedState } from './named-state.ts';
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
const NAME_CHARS = 200;

export function labelControl({ state, names }: NamedState, control: number): ControlLabel {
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
