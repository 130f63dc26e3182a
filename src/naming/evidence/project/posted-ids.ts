import { methodsOf } from '../../../project/code/code-behind.ts';
import { withUserControls } from '../../../project/compose.ts';
import { idOf, type Declared } from '../../../project/markup/declared.ts';
import type { Project } from '../../../project/project.ts';
import { GENERATED, uniqueIdParts } from '../../control-ids.ts';
import { elementType, fieldName } from '../page/page-element.ts';
import type { Page } from '../page/page.ts';
import { allMatches, type Fit } from './fit.ts';
import { filesWithId } from './loaded-controls.ts';

// The names of a page's fields spell the IDs of its markup, also where those controls save nothing.

export interface PostedId {
  /** The IDs in a field's UniqueID, in lower case and without generated ones. */
  parts: string[];
  isInContainer: boolean;
  /** Scripts and vendors' controls make hidden fields that no tag stands for. */
  isHidden: boolean;
  /** If it is named as a TreeView names its nodes' check boxes: that TreeView's ClientID, in lower case. */
  treeId?: string;
}

/** Of the controls whose fields the page shows, the markup must have this many. */
const KNOWN_FIELDS = 0.5;

const NODE_CHECK_BOX = /^(\w+)n\d+CheckBox$/;

export function postedIds(page: Page): PostedId[] {
  const found = new Map<string, PostedId>();
  for (let element = 0; element < page.count; element++) {
    const name = fieldName(page, element);
    // A field without an id, or with a name of other characters, is plain HTML.
    if (!name || !page.attribute(element, 'id') || !/^(?!__)[\w$:]{1,400}$/.test(name)) continue;
    const all = uniqueIdParts(name.toLowerCase());
    const parts = all.filter((part) => !GENERATED.test(part) && !/^\d+$/.test(part));
    const isHidden = elementType(page, element) === 'hidden';
    const treeId = NODE_CHECK_BOX.exec(name)?.[1].toLowerCase();
    if (parts.length > 0)
      found.set(parts.join(), { parts, isInContainer: all.length > 1, isHidden, treeId });
  }
  const ids = [...found.values()];
  // Beside the fields of a master page's content, one without a container is plain HTML too.
  return ids.some(({ parts, isHidden }) => parts.length > 1 && !isHidden)
    ? ids.filter(({ isInContainer }) => isInContainer)
    : ids;
}

export interface FieldVerdict {
  /** Too many of the fields are unknown to this markup. */
  isRefuted: boolean;
  /** How many are fully spelled by it, with the last ID in the page's own file. */
  ownFields: number;
}

export function judgeByFields(
  project: Project,
  { file, children }: { file: string; children: Declared[] },
  fit: Fit,
  posted: readonly PostedId[],
): FieldVerdict {
  const loaded = [...allMatches(fit.matches)].flatMap(({ loadedFile }) =>
    loadedFile ? project.tree(loadedFile)! : [],
  );
  const [ids, placeholders] = [new Set<string | undefined>(), new Set<string | undefined>()];
  for (const each of withUserControls(project, [...children, ...loaded]))
    (each.class?.stock === 'ContentPlaceHolder' ? placeholders : ids).add(
      idOf(each)?.toLowerCase(),
    );
  const isDeclared = (id: string): boolean => ids.has(id) || placeholders.has(id);
  // A control may have fields of its own making, so its last two IDs count.
  const isKnown = ({ parts }: PostedId): boolean =>
    parts.slice(-2).some((id) => ids.has(id)) ||
    (fit.additions > 0 &&
      filesWithId(project, parts.at(-1)!).some((each) => /\.ascx$/i.test(each)));

  // A ClientID is the control's ID after those of its containers, and an ID may hold underscores too.
  const isOfDeclaredTree = ({ treeId }: PostedId): boolean =>
    treeId?.split('_').some((_, at, pieces) => ids.has(pieces.slice(at).join('_'))) ?? false;
  const shown = posted.filter((each) => !each.isHidden && !isOfDeclaredTree(each));
  const own = new Set(project.file(file)?.ids);
  const ownFields = posted.filter(
    ({ parts }) => parts.every(isDeclared) && own.has(parts.at(-1)!),
  ).length;
  const makesFields =
    fit.additions > 0 &&
    fit.conflicts === 0 &&
    ownFields + fit.proofs > 0 &&
    addsControls(project, file);
  const hasMost =
    makesFields ||
    shown.filter(isKnown).length >= shown.length * KNOWN_FIELDS ||
    fit.proofs > shown.length + fit.conflicts * 3;
  // Any site has a txtName. The containers around it tell one site from another.
  const contained = posted.filter(({ isInContainer }) => isInContainer);
  const hasContainers =
    contained.length === 0 || fit.proofs > 1 || contained.some(({ parts }) => isDeclared(parts[0]));
  return { isRefuted: !hasMost || !hasContainers, ownFields };
}

function addsControls(project: Project, page: string): boolean {
  return methodsOf(project, page).some(({ facts }) =>
    facts.some(({ name, member }) => /(^|\.)controls\.add/.test(`${name}.${member}`)),
  );
}
