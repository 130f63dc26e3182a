import { statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export interface InstalledBrowser {
  path: string;
  /** Google's own builds ignore --load-extension. */
  isGoogleChrome: boolean;
}

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'microsoft-edge',
  'microsoft-edge-stable',
  'google-chrome',
  'google-chrome-stable',
];
const MAC_APPS = ['Chromium', 'Microsoft Edge', 'Google Chrome'];
const WINDOWS_PROGRAMS = [
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
  'Google/Chrome/Application/chrome.exe',
];

/** Each Chromium, Edge or Chrome on this machine. VIEWSTATE_LENS_BROWSER names one instead. */
export function findBrowsers(): InstalledBrowser[] {
  const chosen = process.env.VIEWSTATE_LENS_BROWSER;
  return (chosen ? [chosen] : usualPaths())
    .filter(isFile)
    .map((path) => ({ path, isGoogleChrome: /google.chrome(?! for testing)/i.test(path) }));
}

function usualPaths(): string[] {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (process.platform === 'win32') {
    const roots = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA];
    return WINDOWS_PROGRAMS.flatMap((program) =>
      roots.flatMap((root) => (root ? [join(root, program)] : [])),
    );
  }
  const apps = process.platform === 'darwin' ? MAC_APPS : [];
  return [
    ...apps.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    ...COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command))),
  ];
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
