// Opens a browser with the extension, and builds and reloads it whenever its source is saved.
import { watch } from 'chokidar';
import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import { open } from '../dist/node/cli/open.js';

/** An editor saves with several events, and "Save all" with several files. */
const SETTLE_MS = 100;

let reload;
let timer;
let work = Promise.resolve();

async function rebuild() {
  try {
    await promisify(exec)('vite build --mode chrome');
  } catch ({ stdout, stderr }) {
    return console.error(`The build failed, so the extension stays as it was:\n${stdout}${stderr}`);
  }
  if (!reload) console.log('Built. Reload the extension on chrome://extensions.');
  else if (await reload()) console.log('Reloaded. Open DevTools again to see a changed panel.');
  else console.error('The browser refused the new build. See chrome://extensions.');
}

function onSave() {
  clearTimeout(timer);
  timer = setTimeout(() => (work = work.then(rebuild)), SETTLE_MS);
}

// Node's own watcher loses a file on Linux once an editor has saved by replacing it.
const watcher = watch(['src', 'public', 'manifest.json'], { ignoreInitial: true }).on(
  'all',
  onSave,
);
await open(process.argv[2], (offered) => (reload = offered)).catch(({ message }) =>
  console.error(message),
);
// Without a browser of its own, it goes on building for one that was set up by hand.
if (reload) await watcher.close();
else console.log('Building on every save. Press Ctrl+C to stop.');
