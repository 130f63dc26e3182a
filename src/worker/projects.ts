import type { StateRef } from '../model/state.ts';
import type { Names } from '../naming/names.ts';
import { joinPath } from '../project/paths.ts';
import { projectProblems, type ProjectProblem } from '../project/problems.ts';
import {
  indexProject,
  readSource,
  type FolderFile,
  type ProjectIndex,
} from '../project/project-index.ts';
import { findKey, type ProjectKey } from '../project/project-key.ts';
import { Project } from '../project/project.ts';
import { readIndex, updateProject, writeProject, type ProjectRecord } from '../store/projects.ts';
import { askForFile, bytesOf, type FolderMessage } from './folder-channel.ts';

// Indexes a project's folder, and gives the stored index to the analysis.

/** All that a worker needs to use a project. */
export interface ProjectRef {
  site: string;
  revision: string;
  /** Where the view answers for the folder's files. Without it, only the index is at hand. */
  channel?: string;
}

/** Each file of a folder. One that only an include can make relevant is not opened yet. */
export type FolderListing = [path: string, file?: File][];

const MAX_PROBLEMS = 200;

let unchecked: Project | undefined;
let loaded: { revision: string; project: Project; texts: Map<string, string> } | undefined;

export async function indexFolder(
  about: Pick<ProjectRecord, 'site' | 'name' | 'handle' | 'fullPath'>,
  listing: FolderListing,
  channelName: string,
  /** The record of the same folder. If no file has changed, it stays. */
  known?: ProjectRecord,
): Promise<void> {
  const files = listing.map(([path, listed]): FolderFile => {
    let file = listed && Promise.resolve<File | undefined>(listed);
    const opened = (): Promise<File | undefined> =>
      (file ??= askForFile(channelName, about.site, path));
    return {
      path,
      stamp: () => opened().then((each) => `${each?.size} ${each?.lastModified}`),
      read: () => opened().then(bytesOf),
    };
  });
  const earlier = known && (await readIndex(about.site, true));
  const channel = new BroadcastChannel(channelName);
  const index = await indexProject(files, {
    earlier,
    onProgress: (done, total) =>
      channel.postMessage({ type: 'progress', done, total } satisfies FolderMessage),
  }).finally(() => channel.close());

  const stamps = (each?: ProjectIndex): string | undefined =>
    each?.files.map(({ path, stamp }) => `${path} ${stamp}`).join('\n');
  unchecked = undefined;
  if (known?.problems && stamps(index) === stamps(earlier))
    return updateProject(about.site, { handle: about.handle });
  const project = new Project(index);
  if (project.pages.length === 0)
    throw new Error('It has no .aspx page. Open the application’s folder, or one above it.');
  await writeProject(
    { ...about, revision: crypto.randomUUID(), pageCount: project.pages.length },
    index,
  );
  unchecked = project;
}

/** A step of its own after `indexFolder`, so that the names need not wait for it. */
export function checkFolder(): ProjectProblem[] | undefined {
  return unchecked && projectProblems(unchecked).slice(0, MAX_PROBLEMS);
}

/** Undefined once it has been forgotten. */
export async function loadProject({ site, revision }: ProjectRef): Promise<Project | undefined> {
  if (loaded?.revision === revision) return loaded.project;
  const index = await readIndex(site);
  if (!index) return undefined;
  const texts = new Map<string, string>();
  loaded = { revision, texts, project: new Project(index, (path) => texts.get(path)) };
  return loaded.project;
}

async function readText({ site, channel }: ProjectRef, path: string): Promise<string | undefined> {
  if (!channel) return undefined;
  return readSource({ read: () => askForFile(channel, site, path).then(bytesOf) }).catch(
    () => undefined,
  );
}

/** Findings are worked out without waiting, so the files that their edits quote are read first. */
export async function readEditedFiles(
  ref: ProjectRef | undefined,
  { columns }: Names,
): Promise<void> {
  const project = ref && (await loadProject(ref));
  if (!project) return;
  const { texts } = loaded!;
  const paths = columns.declarations.flatMap(({ file, use }) =>
    use ? (project.file(joinPath(columns.project?.root ?? '', file))?.path ?? []) : [],
  );
  for (const path of new Set(paths)) {
    const text = await readText(ref, path);
    if (text === undefined) texts.delete(path);
    else texts.set(path, text);
  }
}

export async function projectKey(
  ref: ProjectRef,
  state: StateRef,
): Promise<ProjectKey | undefined> {
  const project = await loadProject(ref);
  let isRead = true;
  const read = async (path: string): Promise<string | undefined> => {
    const text = await readText(ref, path);
    isRead &&= text !== undefined;
    return text;
  };
  const key = project && (await findKey(project, state, read));
  return isRead ? key : undefined;
}
