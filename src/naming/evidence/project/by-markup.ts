import { kindNamed } from '../../../controls/catalog/catalog.ts';
import { controlProperties } from '../../../controls/properties.ts';
import { largestProperty } from '../../../controls/snippet.ts';
import type { Declaration, Source } from '../../../model/declaration.ts';
import { Relation } from '../../../model/name.ts';
import type { FoundState } from '../../../model/state.ts';
import { methodsOf } from '../../../project/code/code-behind.ts';
import { keyUseOf } from '../../../project/code/key-use.ts';
import { idOf, type Declared } from '../../../project/markup/declared.ts';
import { fileName, pathFrom } from '../../../project/paths.ts';
import type { Project } from '../../../project/project.ts';
import { canPostBackIn, declaredUse } from '../../../project/use.ts';
import type { Draft } from '../../draft.ts';
import type { NameColumns } from '../../names.ts';
import { NO_ELEMENT } from '../page/page.ts';
import { choosePage } from './choose-page.ts';
import type { Match } from './fit.ts';
import { isSameId } from './own-fit.ts';

// Gives the controls the IDs, classes and lines that the project's markup declares for them.

/** Less than this never gets advice, so its code is not read. */
const ADVISED_BYTES = 500;
const MAX_ADVISED = 40;
const MAX_NOTES = 5;

/** The columns that a project adds to a state's names. */
export type ProjectColumns = Pick<
  NameColumns,
  'project' | 'declarations' | 'declared' | 'origins' | 'keys' | 'places'
>;

export function identifyByMarkup(
  draft: Draft,
  project: Project,
  found: FoundState,
): ProjectColumns {
  const { controls } = draft;
  const chosen = choosePage(draft, project, found);
  if (typeof chosen === 'string')
    return {
      project: { notes: [chosen] },
      declarations: [],
      declared: [],
      origins: {},
      keys: {},
      places: {},
    };
  const root = project.rootOf(chosen.file);
  const fromRoot = <Place extends Source>(place: Place): Place[] => {
    const file = pathFrom(root, place.file);
    return file === undefined ? [] : [{ ...place, file }];
  };
  const columns: ProjectColumns = {
    declarations: [],
    declared: new Array<number>(controls.count).fill(0),
    origins: {},
    keys: {},
    places: {},
  };
  const tags = new Map<
    Declared,
    { declaration: Declaration; number: number; bytes: number; around: Declared[] }
  >();
  const notes = new Set<string>();

  const addKey = (control: number, file: string): void => {
    const key =
      controls.ownBytes[control] >= ADVISED_BYTES
        ? largestProperty(controlProperties(controls, control))?.bagKey
        : undefined;
    const owner = project.tree(file);
    const use = key && owner && keyUseOf(project, owner, key);
    if (use)
      columns.keys[control] = {
        ...use,
        sets: use.sets.flatMap(fromRoot),
        reads: use.reads.flatMap(fromRoot),
      };
  };

  const visit = (match: Match, around: Declared[], isInDoubt: boolean): void => {
    const { control, declared, origin, loadedFile } = match;
    const isDoubtful = isInDoubt || match.isDoubtful === true;
    // Mono splits text into other controls than Microsoft's parser does, so a gap there proves nothing.
    if (origin && (loadedFile || controls.tree.dialect !== 'mono'))
      columns.origins[control] = originText(
        project,
        origin,
        around,
        loadedFile && pathFrom(root, loadedFile),
      );
    if (loadedFile) draft.classes.set(control, 'UserControl');
    const ownFile =
      loadedFile ?? declared?.class?.file ?? (declared?.line === 0 ? declared.file : undefined);
    if (ownFile) addKey(control, ownFile);
    if (ownFile && declared?.line === 0)
      columns.places[control] = pathFrom(root, ownFile) ?? ownFile;
    const problem = ownFile && project.problemOf(ownFile);
    if (problem)
      notes.add(`${pathFrom(root, ownFile)} gives no names, as it cannot be parsed: ${problem}.`);
    if (declared?.class?.missing)
      notes.add(`${pathFrom(root, declared.file)} uses ${declared.class.missing}.`);
    const isWrapper = match.inner[0]?.declared?.isInCache === true;
    if (declared && !isWrapper) {
      name(draft, control, declared, isDoubtful);
      const [declaration] =
        declared.line > 0
          ? fromRoot<Declaration>({
              file: declared.file,
              line: declared.line,
              tag: declared.tag?.name,
              column: declared.tag?.column,
            })
          : [];
      if (declaration) {
        if (!tags.has(declared))
          tags.set(declared, {
            declaration,
            number: columns.declarations.push(declaration),
            bytes: 0,
            around,
          });
        // The code of a control that may be another one settles nothing.
        if (!draft.isDoubtful[control]) tags.get(declared)!.bytes += controls.totalBytes(control);
        columns.declared[control] = tags.get(declared)!.number;
      }
    }
    const inside = declared ? [...around, declared] : around;
    for (const inner of match.inner) visit(inner, inside, isDoubtful);
  };
  addKey(0, chosen.file);
  for (const match of chosen.matches) visit(match, [], false);

  // A doubt in a class library above the root still counts, and goes by its file's name.
  const anywhere = (place: Source): Source =>
    fromRoot(place)[0] ?? { ...place, file: fileName(place.file) };
  const canHoldAdvice = ({ tag, children }: Declared): boolean =>
    tag !== undefined && children.every(({ type }) => type !== 'control');
  const advised = [...tags]
    .filter(([declared, { bytes }]) => bytes >= ADVISED_BYTES && canHoldAdvice(declared))
    .sort(([, first], [, second]) => second.bytes - first.bytes);
  for (const [declared, { declaration, around }] of advised.slice(0, MAX_ADVISED)) {
    const { handlers, fills, doubts, rowReads, call, ...use } = declaredUse(
      project,
      declared,
      around,
    );
    declaration.use = {
      ...use,
      handlers: handlers.flatMap(fromRoot),
      fills: fills.flatMap(fromRoot),
      rowReads: rowReads.map(anywhere),
      doubts: doubts.map(anywhere),
      call: call && fromRoot(call)[0],
    };
  }
  const canPostBack = canPostBackIn(project, chosen.children);
  return {
    ...columns,
    project: {
      page: pathFrom(root, chosen.file),
      root,
      notes: [...notes].slice(0, MAX_NOTES),
      canPostBack,
    },
  };
}

function name(draft: Draft, control: number, declared: Declared, isDoubtful: boolean): void {
  if (!declared.class) return;
  const [id, pageId] = [idOf(declared), draft.ids[control]];
  const { stock, name: className } = declared.class;
  const isConfirmed = pageId !== undefined && isSameId(pageId, id);
  // The page's guess was wrong, and so is the UniqueID or the element that it came from.
  if (pageId !== undefined && pageId.toLowerCase() !== id?.toLowerCase())
    draft.uniqueIds[control] = undefined;
  if (
    pageId !== undefined &&
    !isConfirmed &&
    stock !== 'HtmlForm' &&
    draft.ownElement(control) !== NO_ELEMENT
  )
    [draft.elements[control], draft.relations[control]] = [NO_ELEMENT, Relation.Unknown];
  draft.ids[control] = id;
  draft.kinds[control] =
    kindNamed(stock ?? className) ?? (stock ? undefined : draft.kinds[control]);
  draft.classes.set(control, stock ?? draft.kinds[control]?.name ?? className);
  draft.isDoubtful[control] = Number(isDoubtful && !isConfirmed);
  draft.evidences[control] = isConfirmed
    ? 'The markup declares it at this place, and the page has its ID.'
    : isDoubtful
      ? 'The markup declares such a control here, though the controls around it have shifted or are not known.'
      : 'The markup declares it at this place.';
}

function originText(
  project: Project,
  origin: NonNullable<Match['origin']>,
  around: readonly Declared[],
  loadedFile: string | undefined,
): string {
  const parent = around.at(-1);
  const parentId = parent && idOf(parent)?.toLowerCase();
  const addsToParent =
    parent &&
    methodsOf(project, parent.owner).some(({ facts }) =>
      facts.some(({ name, member }) => name === parentId && member?.startsWith('controls.add')),
    );
  const under = around.map(idOf).findLast(Boolean);
  if (origin === 'mismatch' && !addsToParent) return 'where the markup does not match this page';
  return `${loadedFile ? `${loadedFile}, ` : ''}added by code${under ? ` under ${under}` : ''}`;
}
