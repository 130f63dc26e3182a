import { clip } from '../lib/format.ts';
import { Relation } from '../model/name.ts';
import type { Draft } from './draft.ts';
import { NO_ELEMENT, type Page } from './evidence/page/page.ts';
import type { ProjectColumns } from './evidence/project/by-markup.ts';
import { Flag, Names, type NameColumns } from './names.ts';

/** Only a control this large is ever the answer, and needs its place described. */
const PLACED_BYTES = 500;

/** Keeps of a draft what outlasts the page's markup. */
export function toNames(draft: Draft, signs: number[], fromProject?: ProjectColumns): Names {
  const { page, controls, elements } = draft;
  const numbers = new Map([['', 0]]);
  const numberOf = (text = ''): number =>
    numbers.get(text) ?? numbers.set(text, numbers.size).size - 1;
  const anchors = Array.from(elements, (element) => page.anchorOf(element));
  const kindOf = (control: number): string | undefined =>
    draft.classes.get(control) ??
    (controls.tree.dialect === 'mono' ? draft.kinds[control]?.monoName : undefined) ??
    draft.kinds[control]?.name;
  const evidenceOf = (control: number): string | undefined =>
    draft.evidences[control] ?? (kindOf(control) && 'The shape of its state gives its kind.');
  const places: NameColumns['places'] = {};
  const shownRows: NameColumns['shownRows'] = {};
  for (let control = 1; control < controls.count; control++) {
    const [element, rowId] = [elements[control], draft.kinds[control]?.items?.rowId];
    if (rowId && draft.ownElement(control) !== NO_ELEMENT)
      shownRows[control] = countRows(page, element, rowId);
    if (
      controls.totalBytes(control) < PLACED_BYTES ||
      draft.isNamed(control) ||
      draft.isPart(control)
    )
      continue;
    const place = page.closest(element, (outer) =>
      ['id', 'class'].some((name) => page.attribute(outer, name)),
    );
    if (place !== anchors[control] && draft.relations[control] !== Relation.Near)
      places[control] =
        `<${page.tags[place]} class="${clip(page.attribute(place, 'class')!, 40)}">`;
  }
  return new Names({
    kinds: anchors.map((_, control) => numberOf(kindOf(control))),
    markupIds: draft.ids.map((id) => numberOf(id)),
    uniqueIds: draft.uniqueIds.map((uniqueId) => numberOf(uniqueId)),
    evidences: anchors.map((_, control) => numberOf(evidenceOf(control))),
    ids: anchors.map((anchor) => numberOf(page.attribute(anchor, 'id'))),
    offsets: anchors.map((anchor, control) =>
      elements[control] === NO_ELEMENT ? 0 : elements[control] - Math.max(0, anchor),
    ),
    flags: anchors.map(
      (_, control) =>
        draft.relations[control] |
        // A general kind is true, but says less than `certain` promises.
        (draft.isDoubtful[control] ||
        (draft.kinds[control]?.isGeneral && kindOf(control) && !draft.classes.has(control))
          ? Flag.Doubtful
          : 0) |
        (draft.isHidden[control] && Flag.Hidden) |
        (draft.isRepeating[control] && Flag.Repeating) |
        (draft.isRendered[control] && Flag.Rendered),
    ),
    signs,
    shownRows,
    suspects: [],
    ...(fromProject ?? { declarations: [], declared: [], origins: {}, keys: {} }),
    places: { ...places, ...fromProject?.places },
    texts: [...numbers.keys()],
  });
}

function countRows(page: Page, grid: number, rowId: RegExp): number {
  const start = page.attribute(grid, 'id')?.length ?? 0;
  let rows = 0;
  for (let inner = grid + 1; inner < page.ends[grid]; inner++)
    rows += Number(rowId.test(page.attribute(inner, 'id')?.slice(start) ?? ''));
  return rows;
}
