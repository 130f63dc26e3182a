import { readFileSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { plural } from '../lib/format.ts';
import { decodeText } from '../lib/text-encoding.ts';
import { isSkippedFolder } from '../project/paths.ts';
import { projectProblems } from '../project/problems.ts';
import { indexProject, type FolderFile } from '../project/project-index.ts';
import { Project } from '../project/project.ts';
import { cannotRead } from './read-file.ts';
import { printError, UserError } from './terminal.ts';

const LISTED_PROBLEMS = 10;

export async function readProject(root: string): Promise<Project> {
  const files = await listFolder(root).catch((error: unknown) =>
    Promise.reject(cannotRead(root, error)),
  );
  const showsProgress = process.stderr.isTTY;
  const index = await indexProject(files, {
    onProgress: (done, total) =>
      showsProgress && process.stderr.write(`\rReading the project: ${done} of ${total} files`),
  });
  if (showsProgress) process.stderr.write('\r\u001b[K');
  const project = new Project(index, (path) => {
    try {
      return decodeText(readFileSync(join(root, path))).text;
    } catch {
      return undefined;
    }
  });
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
