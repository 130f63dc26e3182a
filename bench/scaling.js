// How time and memory grow from 4,000 rows to 40,000. Each figure comes from a process of its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  decodeState,
  diffStates,
  Inspection,
  readInput,
  reportJson,
  searchTree,
} from '../dist/node/index.js';
import { gridWorkload, median, show, time } from './workload.js';

/** Each prepares what its step needs, and returns the step. */
const STEPS = {
  decode: (found) => () => decodeState(found.text),
  naming:
    (found, state = decodeState(found.text)) =>
    () =>
      new Inspection(found, state).names,
  findings:
    (found, { state, names } = new Inspection(found)) =>
    () =>
      new Inspection(found, state, names).findings,
  diff:
    (found, [before, after] = [decodeState(found.text), decodeState(found.text)]) =>
    () =>
      diffStates(before, after),
  search:
    (found, { tree } = decodeState(found.text)) =>
    () =>
      searchTree(tree, 'S'),
  export: (found, inspection = new Inspection(found)) => (
    inspection.findings,
    () => {
      let chars = 0;
      for (const piece of reportJson({ inspections: [inspection] }))
        chars += Buffer.byteLength(piece);
      return chars;
    }
  ),
};

const prepare = (step, path) =>
  STEPS[step](readInput(new Uint8Array(readFileSync(path))).states[0]);

const MEASURES = {
  memory(step, path) {
    const base = process.memoryUsage().rss;
    prepare(step, path)();
    return process.resourceUsage().maxRSS * 1024 - base;
  },
  /** The two sizes take turns, so that a busy machine slows them alike. */
  time(step, ...paths) {
    const jobs = paths.map((path) => prepare(step, path));
    const runs = [];
    for (
      const start = performance.now();
      runs.length < 3 || (runs.length < 21 && performance.now() - start < 5000);
    )
      runs.push(jobs.map((job) => (globalThis.gc(), time(job))));
    return jobs.map((_, at) => median(runs.map((run) => run[at])));
  },
};

const inOwnProcess = (...args) =>
  JSON.parse(execFileSync(process.execPath, ['--expose-gc', import.meta.filename, ...args]));

function compareAll() {
  const folder = mkdtempSync(join(tmpdir(), 'viewstate-lens-bench-'));
  for (const sameText of [false, true]) {
    const paths = [4000, 40_000].map((rows) => {
      writeFileSync(join(folder, `${rows}.html`), gridWorkload(rows, { sameText }).page());
      return join(folder, `${rows}.html`);
    });
    for (const step of Object.keys(STEPS)) {
      const [smallMs, largeMs] = inOwnProcess('time', step, ...paths);
      const [smallBytes, largeBytes] = paths.map((path) => inOwnProcess('memory', step, path));
      const [slower, bigger] = [largeMs / smallMs, largeBytes / smallBytes];
      const figure = `time ×${slower.toFixed(1)} (${smallMs.toFixed(0)} to ${largeMs.toFixed(0)} ms), peak memory ×${bigger.toFixed(1)}`;
      show(
        `${step} at ten times the rows${sameText ? ', same text' : ''}`,
        figure,
        12,
        Math.max(slower, bigger) <= 12,
      );
    }
  }
  rmSync(folder, { recursive: true });
}

const [measure, ...args] = process.argv.slice(2);
if (measure) console.log(JSON.stringify(MEASURES[measure](...args)));
else compareAll();
