import { render } from 'preact';
import browser from 'webextension-polyfill';
import { LiveTab } from '../extension/live-tab.ts';
import { Workspace } from '../ui/stores/workspace.ts';
import { PopupView } from './popup-view.tsx';

const [{ id = browser.tabs.TAB_ID_NONE, index }] = await browser.tabs.query({
  active: true,
  currentWindow: true,
});

function openFullView(): void {
  void browser.tabs
    .create({ url: `/src/viewer/index.html?tab=${id}`, index: index + 1 })
    .then(() => close());
}

render(
  <PopupView
    workspace={new Workspace(new LiveTab(id), false)}
    openFullView={openFullView}
    openOptions={() => void browser.runtime.openOptionsPage()}
  />,
  document.body,
);
