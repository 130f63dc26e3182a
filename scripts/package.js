// Writes the zips for the two stores, and holds Firefox's to Mozilla's linter.
import linter from 'addons-linter';
import { zipSync } from 'fflate';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
const folder = process.argv[2] ?? 'packages';

function zip(browser) {
  const root = join('dist', browser);
  const files = readdirSync(root, { recursive: true })
    .filter((file) => statSync(join(root, file)).isFile())
    .sort()
    .map((file) => [file.replaceAll('\\', '/'), readFileSync(join(root, file))]);
  const path = join(folder, `${name}-${version}-${browser}.zip`);
  // A fixed date makes the same build give the same zip.
  writeFileSync(path, zipSync(Object.fromEntries(files), { level: 9, mtime: '2000-01-01' }));
  console.log(path);
  return path;
}

mkdirSync(folder, { recursive: true });
zip('chrome');
const config = { _: [zip('firefox')], logLevel: 'fatal', output: 'none' };
const { errors, warnings } = await linter.createInstance({ config, runAsBinary: false }).run();
for (const { code, file = '', message } of [...errors, ...warnings])
  console.log(`  ${code} ${file}: ${message}`);
console.log(`Mozilla’s linter: ${errors.length} errors, ${warnings.length} warnings`);
process.exitCode = errors.length > 0 ? 1 : 0;
