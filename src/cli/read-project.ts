import { readFileSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { plural } from '../lib/format.ts';
import { decodeText } from '../lib/text-encoding.ts';
import { isSkippedFolder } from '../project/paths.ts';
import { projectProblems } from '../project/problems.ts';
import { indexProject, type FolderFile, type ProjectIndex } from '../project/project-index.ts';
import { Project } from '../project/project.ts';
import { cannotRead } from './read-file.ts';
import { printError, UserError, showProgress } from './terminal.ts';

const LISTED_PROBLEMS = 10;

export async function readProject(root: string): Promise<Project> {
  const files = await listFolder(root).catch((error: unknown) =>
    Promise.reject(cannotRead(root, error)),
  );

  const index = await indexProject(files, {
    onProgress: (done, total) => showProgress(`Reading the project: ${done} of ${total} files`),
  });
  showProgress('');
  const project = projectAt(root, index);
  if (project.pages.length === 0)
    throw new UserError(
      `${root} has no .aspx page; --project takes the application’s folder, or one above it`,
    );
  const problems = projectProblems(project);
  for (const { file, message } of problems.slice(0, LISTED_PROBLEMS))
    printError(`warning: ${file}: ${message}`);
  if (problems.length > LISTED_PROBLEMS)
    printError(
      `warning: and ${plural(problems.length - LISTED_PROBLEMS, 'more problem')} in the project`,
    );
  return project;
}

export function projectAt(root: string, index: ProjectIndex): Project {
  return new Project(index, (path) => {
    try {
      return decodeText(readFileSync(join(root, path))).text;
    } catch {
      return undefined;
    }
  });
}

/** Links are not followed, so nothing outside the folder is read. */
export async function listFolder(root: string, folder = ''): Promise<FolderFile[]> {
  const entries = await readdir(join(root, folder), { withFileTypes: true });
  const lists = entries.map(async (entry): Promise<FolderFile[]> => {
    const path = folder ? `${folder}/${entry.name}` : entry.name;
    if (entry.isDirectory())
      return isSkippedFolder(entry.name) ? [] : listFolder(root, path).catch(() => []);
    if (!entry.isFile()) return [];
    const stamp = async (): Promise<string> => {
      const { size, mtimeMs } = await stat(join(root, path));
      return `${size} ${mtimeMs}`;
    };
    return [{ path, stamp, read: () => readFile(join(root, path)) }];
  });
  return (await Promise.all(lists)).flat();
}
