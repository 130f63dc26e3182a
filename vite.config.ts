import { crx, type ManifestV3Export } from '@crxjs/vite-plugin';
import preact from '@preact/preset-vite';
import { defineConfig } from 'vite';
import manifest from './manifest.json' with { type: 'json' };
import project from './package.json' with { type: 'json' };
import { collectLibraries, writeLicences } from './scripts/licences.ts';

const chromeManifest = {
  ...manifest,
  version: project.version,
  minimum_chrome_version: '123',
  permissions: [...manifest.permissions, 'offscreen'],
};

const firefoxManifest = {
  ...manifest,
  version: project.version,
  background: { scripts: [manifest.background.service_worker], type: 'module' },
  // Firefox has no split mode, and would keep a private window's captures in the ordinary store.
  incognito: 'not_allowed',
  browser_specific_settings: {
    gecko: {
      id: '{6f1c0e52-7d0b-4b0e-9a55-3c8f2b7d41a9}',
      strict_min_version: '140.0',
      data_collection_permissions: { required: ['none'] },
    },
  },
};

export default defineConfig(({ mode }) => {
  const browser = mode === 'firefox' ? 'firefox' : 'chrome';
  const browserManifest = (
    browser === 'firefox' ? firefoxManifest : chromeManifest
  ) as ManifestV3Export;
  return {
    plugins: [
      preact(),
      crx({ manifest: browserManifest, browser }),
      collectLibraries(),
      writeLicences(),
    ],
    logLevel: 'warn',
    worker: { format: 'es', plugins: () => [collectLibraries()] },
    build: {
      outDir: `dist/${browser}`,
      target: 'es2023',
      cssTarget: ['chrome123', 'firefox140'],
      modulePreload: { polyfill: false },
      rollupOptions: {
        input: ['src/devtools/panel.html', 'src/viewer/index.html', 'src/preparer/index.html'],
      },
    },
  };
});
