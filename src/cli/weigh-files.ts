// Weighs many files on all cores. Each thread takes the next file that no other has taken.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { ProjectIndex } from '../project/project-index.ts';
import type { Secret } from '../protection/secret.ts';
import type { NamedPath } from './expand-paths.ts';
import { projectAt } from './read-project.ts';
import type { KeyOptions } from './secret.ts';
import { type WeighedFile, weighFile } from './weigh-file.ts';

export interface WeighingJob {
  paths: NamedPath[];
  options: KeyOptions;
  secret?: Secret;
  project?: { root: string; index: ProjectIndex };
  /** The index of the next file, in memory that the threads share. */
  next: Int32Array;
}

export type Weighed = [at: number, file: WeighedFile];

/** A thread takes as long to start and warm up as this many files do. */
const FILES_PER_THREAD = 50;
/** Each may hold a large file, and its own copy of the project. */
const MAX_THREADS = 4;

export async function weighFiles(
  work: Omit<WeighingJob, 'next'>,
  onProgress: (done: number) => void,
): Promise<WeighedFile[]> {
  const job = { ...work, next: new Int32Array(new SharedArrayBuffer(4)) };
  const files: WeighedFile[] = [];
  let done = 0;
  const take = ([at, file]: Weighed): void => {
    files[at] = file;
    onProgress(++done);
  };
  const wanted = job.paths.some(({ path }) => path === '-')
    ? 1
    : Math.ceil(job.paths.length / FILES_PER_THREAD);
  const threads = Math.min(wanted, availableParallelism(), MAX_THREADS);
  const others = Array.from({ length: threads - 1 }, () => {
    const thread = new Worker(new URL('./weighing-thread.js', import.meta.url), {
      workerData: job,
    });
    // A thread that dies loses only the file that it was at.
    return once(thread.on('message', take), 'exit').catch(() => undefined);
  });
  await weighInTurn(job, take);
  await Promise.all(others);
  return job.paths.map(
    ({ path }, at) =>
      files[at] ?? {
        visits: [],
        problem: `${path}: reading it stopped, probably for lack of memory`,
      },
  );
}

export async function weighInTurn(
  { paths, options, secret, project: source, next }: WeighingJob,
  take: (weighed: Weighed) => void,
): Promise<void> {
  const project = source && projectAt(source.root, source.index);
  for (let at; (at = Atomics.add(next, 0, 1)) < paths.length;)
    take([at, await weighFile(paths[at], secret, project, options)]);
}
