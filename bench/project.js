// How long a project of 2,000 markup files takes to open, and what it adds to a page.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readProject } from '../dist/node/cli/read-project.js';
import { inspectInput, Project, readInput } from '../dist/node/index.js';
import { gridWorkload, median, show, time, writeLargeProject } from './workload.js';

const folder = mkdtempSync(join(tmpdir(), 'viewstate-lens-bench-'));
try {
  await writeLargeProject(folder);
  const start = performance.now();
  const { index } = await readProject(folder);
  const seconds = (performance.now() - start) / 1000;
  show('opening 2,000 pages with their code', `${seconds.toFixed(2)} s`, '3 s', seconds < 3);

  const page = gridWorkload(500).page();
  const answer = (project) => time(() => [...inspectInput(readInput(page), project)][0].findings);
  // A new Project has nothing parsed yet, as for the first page after it is opened.
  const runs = Array.from({ length: 9 }, () => [answer(), answer(new Project(index))]);
  const [without, within] = [0, 1].map((at) => median(runs.map((run) => run[at])));
  show(
    'what it adds to a page of 500 rows',
    `${(within - without).toFixed(0)} ms, time ×${(within / without).toFixed(2)}`,
    '100 ms',
    within - without < 100,
  );
} finally {
  rmSync(folder, { recursive: true });
}
