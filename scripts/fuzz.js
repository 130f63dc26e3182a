// Mutates sample inputs and runs each through the parsers, the analysis and the report.
// Usage: npm run fuzz -- [SECONDS] [SEED]. What throws or is slow is saved in test-results/fuzz/.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { demoPage } from '../dist/node/demo/page.js';
import { diagnoseAll, inspectInput, readInput, reportJson, summarize } from '../dist/node/index.js';
import { FORMS } from '../test/support/forms.js';

const [seconds = 120, firstSeed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
const SLOW_MS = 3000;
const FIXTURES = 'test/fixtures';
const TELLING_BYTES = [0, 1, 9, 12, 15, 0x7f, 0x80, 0xff, ...Buffer.from('<>;\\|"\'%&=^`{[\n')];

const vectors = (name) => JSON.parse(readFileSync(`${FIXTURES}/vectors/${name}.json`, 'utf8'));
const payloads = (texts) =>
  texts.map((text) => Buffer.from(text, 'base64')).filter((bytes) => bytes.length < 8000);
const asField = (bytes) => `__VIEWSTATE=${encodeURIComponent(bytes.toString('base64'))}`;
const asFile = (bytes) => bytes;
const folder = (name) =>
  readdirSync(`${FIXTURES}/${name}`).map((file) => readFileSync(`${FIXTURES}/${name}/${file}`));

const TARGETS = [
  ...['aspnet2', 'aspnet1', 'mono'].map((dialect) => [
    dialect,
    payloads(vectors(`values-${dialect}`).map(({ base64 }) => base64)),
    asField,
  ]),
  [
    'stored objects',
    payloads(vectors('binary-objects').flatMap(({ base64 }) => Object.values(base64))),
    asField,
  ],
  [
    'wrappers',
    payloads(
      folder('inputs').flatMap((file) => String(file).match(/(?<=value=")[\w+/=]{99,}/g) ?? []),
    ),
    asField,
  ],
  [
    'importers',
    [...folder('inputs'), ...Object.values(FORMS).map((form) => Buffer.from(form))],
    asFile,
  ],
  ['naming', [Buffer.from(demoPage({ clicks: 1, region: 1, rowCount: 3 }))], asFile],
  [
    'reports',
    [
      Buffer.from(
        `{"format":"viewstate-lens","version":1,\n${String(folder('stored')[0]).split('\n')[1]}\n`,
      ),
    ],
    asFile,
  ],
];

let seed = firstSeed;
function below(limit) {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return Math.floor((seed / 2 ** 32) * limit);
}
const pick = (items) => items[below(items.length)];

function mutate(bytes, samples) {
  const at = below(bytes.length);
  const put = (removed, added) =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + removed)]);
  const piece = (from, start = below(from.length)) => from.subarray(start, start + 1 + below(30));
  return pick([
    () => put(1, [below(256)]),
    () => put(1, [below(64)]),
    () => put(1, [pick(TELLING_BYTES)]),
    () => put(1 + below(8), []),
    () => put(0, piece(pick(samples))),
    () => put(below(5), [0xff, 0xff, 0xff, pick([0x07, 0x7f, 0xff])]),
    () =>
      put(
        0,
        Buffer.concat(
          Array(below(40) === 0 ? 20_000 : below(50)).fill(
            piece(bytes, at).subarray(0, 1 + below(8)),
          ),
        ),
      ),
    () => bytes.subarray(0, at),
  ])();
}

function run(content) {
  const input = readInput(content);
  const inspections = [...inspectInput(input)];
  const exchanges = input.exchanges && diagnoseAll(input.exchanges, input.states, true);
  inspections.forEach(summarize);
  const isHuge = inspections.some(({ state }) => state.tree?.count > 200_000);
  if (!isHuge) JSON.parse([...reportJson({ inspections, exchanges })].join(''));
}

const faults = new Set();
for (const [name, samples, wrap] of TARGETS) {
  let runs = 0;
  for (const end = Date.now() + (seconds * 1000) / TARGETS.length; Date.now() < end; runs++) {
    let bytes = pick(samples);
    for (let left = 1 + below(3); left > 0; left--) bytes = mutate(bytes, samples);
    const started = Date.now();
    try {
      run(wrap(bytes));
      if (Date.now() - started > SLOW_MS) throw new Error(`took ${Date.now() - started} ms`);
    } catch (error) {
      const fault = error.stack.split('\n').slice(0, 2).join(' ');
      if (faults.has(fault)) continue;
      const path = `test-results/fuzz/${faults.add(fault).size}.bin`;
      mkdirSync('test-results/fuzz', { recursive: true });
      writeFileSync(path, wrap(bytes));
      console.log(`${path}: ${fault}`);
    }
  }
  console.log(`${name}: ${runs} inputs`);
}
console.log(`seed ${firstSeed}: ${faults.size} faults`);
process.exitCode = faults.size > 0 ? 1 : 0;
