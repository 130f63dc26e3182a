// Node takes longer to load the command line's 300 modules than a page takes to inspect, so they become one file.
import { build } from 'vite';

await build({
  configFile: false,
  logLevel: 'warn',
  publicDir: false,
  build: { ssr: 'dist/node/cli/main.js', outDir: 'dist/node/cli', emptyOutDir: false },
});
