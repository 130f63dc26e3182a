import { render } from 'preact';
import { LiveTab } from '../extension/live-tab.ts';
import { Workspace } from '../ui/stores/workspace.ts';
import { Inspector } from '../ui/views/inspector/inspector.tsx';
import { elementsPanel } from './elements-panel.ts';
import browser from 'webextension-polyfill';

const { inspectedWindow, panels } = browser.devtools;

function applyTheme(name: string): void {
  document.documentElement.dataset.theme = name === 'dark' ? 'dark' : 'light';
}

applyTheme(panels.themeName);
// The first is Firefox's way, the second Chromium's.
panels.onThemeChanged?.addListener(applyTheme);
(panels as { setThemeChangeHandler?(handler: typeof applyTheme): void }).setThemeChangeHandler?.(
  applyTheme,
);

render(
  <Inspector
    workspace={new Workspace(new LiveTab(inspectedWindow.tabId))}
    elements={elementsPanel}
  />,
  document.body,
);
