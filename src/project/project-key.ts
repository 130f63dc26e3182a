import { KeyError, parseMachineKey, type MachineKey } from '../codec/protection/machine-key.ts';
import { scanMarkup, type Attributes } from '../lib/markup.ts';

import { candidatePages, type Address } from './find-page.ts';
import { ALGORITHMS, type Algorithms } from './fresh-key.ts';
import { folderOf, joinPath } from './paths.ts';
import type { Project } from './project.ts';

// Finds the machineKey in a project's configuration. It is read when needed, and never indexed.

export interface ProjectKey {
  machineKey?: MachineKey;
  /** Why there is none that can be used. */
  problem?: string;
  /** The application's own settings, which a new key must keep. */
  algorithms: Algorithms;
  /** The web.config that has the key, or should get one. */
  file: string;
}

const MAX_TRIED_PAGES = 8;

type ReadText = (path: string) => Promise<string | undefined>;

/** The applications that a state may come from, the likeliest first. */
function rootsFor(project: Project, found: Address): string[] {
  const files = [
    ...candidatePages(project, found).map(({ file }) => file),
    ...project.pages.map(({ path }) => path),
  ];
  const byFolder = new Map(files.map((file) => [folderOf(file), file]));
  return [...new Set([...byFolder.values()].map((file) => project.rootOf(file)))];
}

export async function findKey(
  project: Project,
  found: Address,
  read: ReadText,
): Promise<ProjectKey> {
  const [root = ''] = rootsFor(project, found);
  const config = project.file(joinPath(root, 'web.config'))?.path;
  let [file, text] = [config ?? 'web.config', config && (await read(config))];
  // The whole of <system.web>, or the key alone, may stand in another file.
  for (const tag of ['system.web', 'machinekey']) {
    const part = attributesOf(text, tag)?.get('configsource');
    if (part === undefined) continue;
    const path = project.file(joinPath(folderOf(file), part))?.path;
    if (!path)
      return {
        file,
        algorithms: {},
        problem: `Its configSource names ${project.whyMissing(part, file)}.`,
      };
    [file, text] = [path, await read(path)];
  }
  const element = attributesOf(text, 'machinekey');
  const algorithms = Object.fromEntries(
    ALGORITHMS.map((name) => [name, element?.get(name.toLowerCase())]).filter(([, value]) =>
      /^[\w:]{1,40}$/.test(value ?? ''),
    ),
  ) as Algorithms;
  const isGenerated =
    /^\s*AutoGenerate/i.test(element?.get('validationkey') ?? 'AutoGenerate') &&
    !element?.has('configprotectionprovider');
  if (isGenerated)
    return {
      file,
      algorithms,
      problem: `${file} has no fixed <machineKey>, so the server generates one that cannot be read.`,
    };
  try {
    return { file, algorithms, machineKey: parseMachineKey(text!) };
  } catch (error) {
    if (error instanceof KeyError)
      return { file, algorithms, problem: `${file}: ${error.message}` };
    throw error;
  }
}

function attributesOf(text: string | undefined, wanted: string): Attributes | undefined {
  let found: Attributes | undefined;
  scanMarkup(text ?? '', {
    open: (tag, attributes) => void (tag === wanted && (found ??= attributes)),
    close: () => undefined,
  });
  return found;
}

/** The pages behind an address. ASP.NET 4.5 ties its keys to the page's file, which a routed URL hides. */
export function hintsFor(
  project: Project,
  found: Address,
): { otherPaths: string[]; pageClasses: string[] } {
  const pages = candidatePages(project, found).slice(0, MAX_TRIED_PAGES);
  return {
    otherPaths: pages.map(({ sitePath }) => sitePath),
    pageClasses: pages.flatMap(({ file }) => project.directive(file).classname ?? []),
  };
}
