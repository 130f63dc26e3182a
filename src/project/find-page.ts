import { pageClassOf } from '../codec/protection/page-purpose.ts';
import { append } from '../lib/lists.ts';
import { decodePercent } from '../lib/percent.ts';
import type { FoundState } from '../model/state.ts';
import { generatorOf } from './generator.ts';
import { fileName, folderOf, pathFrom } from './paths.ts';
import type { IndexedFile } from './project-index.ts';
import type { Project } from './project.ts';

// Which of a project's pages an address can stand for.

export interface PageCandidate {
  file: string;
  /** How much speaks for it, before its controls are looked at. */
  weight: number;
  /** Its path on the site, with any virtual directory. */
  sitePath: string;
}

export type Address = Pick<FoundState, 'url' | 'action' | 'generator'>;

const DEFAULT_DOCUMENTS = ['default.aspx', 'index.aspx'];
/** A generator is proof; an address can be rewritten, and a form's action has only its last part. */
export const WEIGHTS = { generator: 8, address: 3, fileName: 2, defaultDocument: 1 };

/** The likeliest first. */
export function candidatePages(
  project: Project,
  { url, action, generator }: Address,
): PageCandidate[] {
  const base = url && URL.canParse(url) && /^https?:/i.test(url) ? url : undefined;
  const posted =
    action && URL.canParse(action, base ?? 'http://site/')
      ? new URL(action, base ?? 'http://site/')
      : undefined;
  const addresses = [
    base,
    base || /^\/|^https?:/i.test(action ?? '') ? posted?.href : undefined,
  ].flatMap((each) => (each ? [segmentsOf(each)] : []));
  const lastPart =
    !base && posted
      ? posted.pathname.endsWith('/')
        ? ''
        : segmentsOf(posted.href).at(-1)
      : undefined;
  const routes = routesByPage(project);

  return sitePages(project)
    .map(({ file, path, isDefault, generators }) => {
      const own = path.toLowerCase().split('/');
      const name = own.at(-1)!;
      const patterns = [
        own,
        [...own.slice(0, -1), name.replace(/\.aspx$/, '')],
        ...(isDefault ? [own.slice(0, -1)] : []),
        ...(routes.get(file) ?? []),
      ];
      const matches = addresses.flatMap((address) =>
        patterns.flatMap((pattern) => matchAddress(address, pattern) ?? []),
      );
      const [best] = matches.sort((first, second) => second.weight - first.weight);
      const isNamed =
        lastPart === '' ? isDefault : patterns.some((pattern) => pattern.at(-1) === lastPart);
      const byName =
        lastPart === undefined || !isNamed
          ? 0
          : lastPart
            ? WEIGHTS.fileName
            : WEIGHTS.defaultDocument;
      const directories = [
        ...new Set([best?.directory ?? '', '', ...addresses.map(([first]) => `/${first}`)]),
      ];
      const proven = generator
        ? directories.find((directory) => generators(directory) === generator.toUpperCase())
        : undefined;
      return {
        file,
        weight: (best?.weight ?? byName) + (proven === undefined ? 0 : WEIGHTS.generator),
        sitePath: `${proven ?? best?.directory ?? ''}/${path}`,
      };
    })
    .filter(({ weight }) => weight > 0)
    .sort((first, second) => second.weight - first.weight);
}

/** `(S(…))` is a session id in the URL, and no folder. */
function segmentsOf(url: string): string[] {
  return decodePercent(new URL(url).pathname, '+')
    .toLowerCase()
    .split('/')
    .filter((part) => part !== '' && !/^\(.*\)$/.test(part))
    .slice(0, 30);
}

/** What precedes the pattern is a virtual directory, and what follows it are a friendly URL's arguments. */
function matchAddress(
  address: string[],
  pattern: string[],
): { weight: number; directory: string } | undefined {
  const fixed = pattern.filter((part) => !part.includes('{')).length;
  for (let start = 0; start <= address.length; start++) {
    const fits = pattern.every((part, at) => part.includes('{') || part === address[start + at]);
    const extra = address.length - start - pattern.length;
    if (!fits || (fixed === 0 && (extra !== 0 || address.at(-1)?.endsWith('.aspx')))) continue;
    const directory = address
      .slice(0, start)
      .map((part) => `/${part}`)
      .join('');
    return {
      weight:
        (fixed > 0 || start === 0 ? WEIGHTS.address : WEIGHTS.defaultDocument) +
        (fixed - Math.min(2, Math.abs(extra)) / 2 - Math.min(start, 2) / 4) / 4,
      directory,
    };
  }
  return undefined;
}

interface SitePage {
  file: string;
  /** From its application's root. */
  path: string;
  isDefault: boolean;
  generators(virtualDirectory: string): string | undefined;
}

const knownPages = new WeakMap<Project, SitePage[]>();

function sitePages(project: Project): SitePage[] {
  const byFolder = new Map<string, { root: string; documents: string[] }>();
  const describe = ({ path: file }: IndexedFile): SitePage => {
    if (!byFolder.has(folderOf(file))) {
      const configured = project.configs(file).flatMap((config) => config.defaultDocuments);
      const documents = [...configured.map((name) => name.toLowerCase()), ...DEFAULT_DOCUMENTS];
      byFolder.set(folderOf(file), { root: project.rootOf(file), documents });
    }
    const { root, documents } = byFolder.get(folderOf(file))!;
    const path = pathFrom(root, file)!;
    const pageClass =
      project.directive(file).classname?.split('.').at(-1) ?? pageClassOf(path.split('/'));
    const known = new Map<string, string | undefined>();
    const generators = (virtualDirectory: string): string | undefined => {
      if (known.size > 20) known.clear();
      if (!known.has(virtualDirectory))
        known.set(
          virtualDirectory,
          generatorOf({ directory: folderOf(`${virtualDirectory}/${path}`) || '/', pageClass }),
        );
      return known.get(virtualDirectory);
    };
    return {
      file,
      path,
      isDefault: documents.includes(fileName(path).toLowerCase()),
      generators,
    };
  };
  return (
    knownPages.get(project) ?? knownPages.set(project, project.pages.map(describe)).get(project)!
  );
}

function routesByPage(project: Project): Map<string, string[][]> {
  const routes = new Map<string, string[][]>();
  for (const { path, code } of project.index.files)
    for (const route of code?.routes ?? []) {
      const page = project.resolve(route.path, path);
      if (page) append(routes, page.path, route.url.toLowerCase().split('/').filter(Boolean));
    }
  return routes;
}
