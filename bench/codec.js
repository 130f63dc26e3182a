import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { orderRows } from '../dist/node/demo/orders.js';
import { container, pair, slots } from '../dist/node/demo/values.js';
import {
  decodeState,
  encodeBase64,
  encodePayload,
  inspectInput,
  readInput,
  summarize,
} from '../dist/node/index.js';
import { hasMono, NO_MONO } from '../e2e/support/webforms.js';
import { corpus, corpusBytes, hasCorpus } from '../test/support/corpus.js';
import { gridWorkload, median, nestedJson, repeaterPage, show, time } from './workload.js';

const RUNS = 9;

/** The median times of some jobs, which take turns so that a busy machine slows them alike. */
function timed(...jobs) {
  const runs = Array.from({ length: RUNS }, () => jobs.map((job) => (globalThis.gc(), time(job))));
  return jobs.map((_, at) => median(runs.map((run) => run[at])));
}

function againstJson(name, text, target, [work, job] = ['decodeState', () => decodeState(text)]) {
  const { tree } = decodeState(text);
  const json = nestedJson(tree);
  const [ours, theirs] = timed(job, () => JSON.parse(json));
  const figure = `${(ours / theirs).toFixed(2)} (${ours.toFixed(1)} ms against ${theirs.toFixed(1)} ms; ${text.length} characters, ${tree.count} values)`;
  show(`${work} ÷ JSON.parse, ${name}`, figure, target, target && ours / theirs <= target);
}

/** From a page's text to its named heaviest controls and its findings. */
function answerAgainstJson(name, page, target) {
  const answer = () => summarize(inspectInput(readInput(page)).next().value);
  againstJson(name, readInput(page).states[0].text, target, ['The answer', answer]);
}

/** The grid in the shapes that Mono's controls save. */
function monoGrid(rowCount) {
  const control = (own, children) =>
    pair(
      slots(2, { 0: own }),
      children
        ? container(
            'ArrayList',
            children.map((child, at) => pair(at, child)),
          )
        : null,
    );
  const rows = orderRows(rowCount).map((cells) =>
    control(
      null,
      cells.map((text) => control(pair(container('Hashtable', ['Text', text]), null))),
    ),
  );
  return encodeBase64(
    encodePayload(pair(pair(control(null, [control(null, rows)]), null), null), 'mono'),
  );
}

function againstMono() {
  const text = monoGrid(40_000);
  const folder = mkdtempSync(join(tmpdir(), 'viewstate-lens-bench-'));
  const [program, input] = [join(folder, 'Deserialize.exe'), join(folder, 'state.txt')];
  writeFileSync(input, text);
  execFileSync('mcs', ['-optimize+', '-r:System.Web', `-out:${program}`, 'bench/Deserialize.cs']);
  const [theirs, ours] = [
    Number(execFileSync('mono', [program, input])),
    ...timed(() => decodeState(text)),
  ];
  rmSync(folder, { recursive: true });
  show(
    'Mono’s Deserialize ÷ decodeState, 40,000 rows',
    `${(theirs / ours).toFixed(1)} (${theirs} ms against ${ours.toFixed(1)} ms)`,
    3,
    theirs / ours >= 3,
  );
}

function memoryHeld(text) {
  const used = () => (
    globalThis.gc(),
    globalThis.gc(),
    process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers
  );
  const before = used();
  const state = decodeState(text);
  const ratio = (used() - before) / state.payloadBytes;
  show('Memory held ÷ payload, 40,000 rows', ratio.toFixed(1), 6, ratio <= 6);
}

const large = gridWorkload(40_000).state();
againstJson('40,000 rows', large, 0.25);
memoryHeld(large);
for (const rows of [4000, 100_000])
  againstJson(`${rows.toLocaleString('en-US')} rows`, gridWorkload(rows).state());
const largest = Object.entries(corpus)
  .filter(([, { status }]) => status === 'decoded')
  .sort(([, first], [, second]) => second.chars - first.chars);
if (hasCorpus)
  largest
    .slice(0, 3)
    .forEach(([file], at) =>
      againstJson(file, readInput(corpusBytes(file)).states[0].text, at === 0 ? 2 : undefined),
    );
answerAgainstJson('40,000 rows', gridWorkload(40_000).page(), 3);
answerAgainstJson('4,000 rows', gridWorkload(4000).page(), 5);
answerAgainstJson('a Repeater of 4,000 rows of Labels', repeaterPage(4000, 0));
if (hasCorpus) answerAgainstJson(largest[0][0], corpusBytes(largest[0][0]));
if (hasMono) againstMono();
else console.log(`Skipped: ${NO_MONO}`);
