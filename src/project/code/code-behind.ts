import { unpackMethods } from '../packed.ts';
import { fileName, folderOf } from '../paths.ts';
import type { Project } from '../project.ts';
import type { Method } from './facts.ts';

// The code that belongs to a page, a master page or a user control.

export interface PlacedMethod extends Method {
  file: string;
}

const known = new WeakMap<Project, Map<string, PlacedMethod[]>>();

/** Its server scripts, its code-behind, and its base classes as far as the project has them. */
export function codeFilesOf(project: Project, markup: string): string[] {
  const { codefile, codebehind, src, inherits } = project.directive(markup);
  const behind = [
    codefile,
    codebehind,
    src,
    ...['cs', 'vb'].map((language) => `${fileName(markup)}.${language}`),
  ]
    .map((path) => project.resolve(path, markup))
    .find(Boolean);
  const name = inherits?.split(',')[0].split('.').at(-1) ?? behind?.code?.classes[0]?.name;
  // Many folders have a class of the same name, so a code-behind's own is taken from it alone.
  const own = behind?.code?.classes.find((each) => each.name.toLowerCase() === name?.toLowerCase());
  const first = own ? own.base : name;
  const inherited =
    first && !/^(Page|UserControl|MasterPage)$/.test(first)
      ? project.lineage(first, behind?.path ?? markup).classes
      : [];
  const parts = own
    ? project
        .lineage(own.name, markup)
        .classes.filter(
          (each) => each.name === own.name && folderOf(each.file) === folderOf(behind!.path),
        )
    : [];
  return [
    ...new Set([markup, behind?.path, ...[...parts, ...inherited].map(({ file }) => file)]),
  ].filter((file) => file !== undefined);
}

/** A published site has its markup, and its code only in a library. */
export function isCodeMissing(project: Project, markup: string): boolean {
  const { codefile, codebehind, src } = project.directive(markup);
  return Boolean(codefile ?? codebehind ?? src) && codeFilesOf(project, markup).length === 1;
}

export function methodsOf(project: Project, markup: string): PlacedMethod[] {
  const byFile = known.get(project) ?? known.set(project, new Map()).get(project)!;
  if (!byFile.has(markup))
    byFile.set(
      markup,
      codeFilesOf(project, markup).flatMap((file) =>
        unpackMethods(project.file(file)?.methods).map((method) => ({
          ...method,
          file,
        })),
      ),
    );
  return byFile.get(markup)!;
}
