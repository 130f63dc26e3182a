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

function measure(step, path) {
  const base = process.memoryUsage().rss;
  const work = STEPS[step](readInput(new Uint8Array(readFileSync(path))).states[0]);
  const first = time(work);
  const times = Array.from({ length: first > 700 ? 3 : 7 }, () => (globalThis.gc(), time(work)));
  console.log(
    JSON.stringify({ ms: median(times), bytes: process.resourceUsage().maxRSS * 1024 - base }),
  );
}

function compareAll() {
  const folder = mkdtempSync(join(tmpdir(), 'viewstate-lens-bench-'));
  for (const sameText of [false, true]) {
    const paths = [4000, 40_000].map((rows) => {
      writeFileSync(join(folder, `${rows}.html`), gridWorkload(rows, { sameText }).page());
      return join(folder, `${rows}.html`);
    });
    for (const step of Object.keys(STEPS)) {
      const [small, large] = paths.map((path) =>
        JSON.parse(
          execFileSync(process.execPath, ['--expose-gc', import.meta.filename, step, path]),
        ),
      );
      const [slower, bigger] = [large.ms / small.ms, large.bytes / small.bytes];
      const figure = `time ×${slower.toFixed(1)} (${small.ms.toFixed(0)} to ${large.ms.toFixed(0)} ms), peak memory ×${bigger.toFixed(1)}`;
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

if (process.argv[2]) measure(process.argv[2], process.argv[3]);
else compareAll();
