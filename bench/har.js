// How the time to read a HAR file grows with its pages, and what a file of compression bombs costs.
import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { readInput } from '../dist/node/index.js';
import { gridWorkload, median, show, time } from './workload.js';

const harOf = (contents) =>
  JSON.stringify({
    log: {
      entries: contents.map((content, at) => ({
        startedDateTime: new Date(at * 1000).toISOString(),
        request: { url: `http://localhost/Page${at}.aspx` },
        response: { status: 200, content },
      })),
    },
  });

function compareSizes() {
  const files = [600, 6000].map((pages) =>
    harOf(
      Array.from({ length: pages }, (_, clicks) => ({
        mimeType: 'text/html',
        text: gridWorkload(2, { clicks }).page(),
      })),
    ),
  );
  const runs = Array.from({ length: 7 }, () => files.map((har) => time(() => readInput(har))));
  const [few, many] = files.map((_, at) => median(runs.map((run) => run[at])));
  show(
    'a HAR file of 6,000 pages against one of 600',
    `time ×${(many / few).toFixed(1)} (${few.toFixed(0)} to ${many.toFixed(0)} ms)`,
    12,
    many / few < 12,
  );
}

function readBombs() {
  const text = gzipSync(Buffer.alloc(100e6, ' ')).toString('base64');
  const har = harOf(Array(24).fill({ encoding: 'base64', text }));
  const seconds = time(() => readInput(har)) / 1000;
  const megabytes = process.resourceUsage().maxRSS / 1000;
  show(
    'a HAR file of 24 bodies that each unpack to 100 MB',
    `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
    '20 s, 1 GB',
    seconds < 20 && megabytes < 1000,
  );
}

if (process.argv[2] === 'bombs') readBombs();
else {
  compareSizes();
  // Peak memory is counted for a whole process.
  execFileSync(process.execPath, [import.meta.filename, 'bombs'], { stdio: 'inherit' });
}
