import { declaredInside, idOf, type Declared, type PropertyTag } from './markup/declared.ts';
import { pathFrom } from './paths.ts';
import type { Project } from './project.ts';

// Puts a page's content into its master pages.

const MAX_MASTERS = 10;
const MAX_ALTERNATIVES = 40;

/** A control that ASP.NET makes, and that has no tag. */
export function madeControl(name: string, owner: string, children: Declared[]): Declared {
  return {
    type: 'control',
    file: owner,
    line: 0,
    owner,
    class: { name, content: 'controls' },
    children,
    properties: [],
  };
}

/** The page's children under each master page that it may have. Code can choose one, so the first is only the likeliest. */
export function* compositions(project: Project, page: string): Generator<Declared[]> {
  const tree = project.tree(page);
  if (!tree) return;
  const wanted = [...contentsOf(tree).keys()];
  const configured = project
    .configs(page)
    .find(({ masterPageFile }) => masterPageFile !== undefined);
  const declared =
    project.resolve(project.directive(page).masterpagefile, page) ??
    (wanted.length > 0
      ? project.resolve(configured?.masterPageFile, configured?.file ?? page)
      : undefined);
  if (wanted.length === 0 && !declared) return yield tree.children;

  const root = project.rootOf(page);
  const fitting = project.index.files.filter(
    ({ path, ids }) =>
      /\.master$/i.test(path) &&
      pathFrom(root, path) !== undefined &&
      wanted.every((id) => ids?.includes(id)),
  );
  const masters = new Set([declared, ...fitting].flatMap((master) => master?.path ?? []));
  for (const master of [...masters].slice(0, MAX_ALTERNATIVES)) {
    const children = under(project, master, tree, 0);
    if (children) yield children;
  }
}

function under(
  project: Project,
  master: string,
  content: Declared,
  depth: number,
): Declared[] | undefined {
  const own = depth < MAX_MASTERS ? project.tree(master) : undefined;
  if (!own) return undefined;
  const filled = fill(own, contentsOf(content));
  const outer = project.resolve(project.directive(master).masterpagefile, master)?.path;
  const children = outer ? under(project, outer, filled, depth + 1) : filled.children;
  return children && [madeControl('MasterPage', master, children)];
}

function contentsOf({ children }: Declared): Map<string, Declared[]> {
  return new Map(
    children
      .filter((child) => child.class?.stock === 'Content')
      .map((child) => [
        child.tag!.settings.contentplaceholderid?.toLowerCase() ?? '',
        child.children,
      ]),
  );
}

function fill<Holder extends Declared | PropertyTag>(
  holder: Holder,
  contents: Map<string, Declared[]>,
): Holder {
  const isPlaceholder = 'class' in holder && holder.class?.stock === 'ContentPlaceHolder';
  const content = isPlaceholder ? contents.get(idOf(holder)?.toLowerCase() ?? '') : undefined;
  return {
    ...holder,
    children: content ?? holder.children.map((child) => fill(child, contents)),
    properties: holder.properties.map((property) => fill(property, contents)),
  };
}

/** Every control that these can make, those of their user controls included. Each file is gone through once. */
export function* withUserControls(
  project: Project,
  children: readonly Declared[],
  seen = new Set<string>(),
): Generator<Declared> {
  for (const child of children)
    for (const each of [child, ...declaredInside(child)]) {
      yield each;
      const file = each.class?.file;
      if (!file || seen.has(file)) continue;
      yield* withUserControls(project, project.tree(file)?.children ?? [], seen.add(file));
    }
}
