// The full view in a tab of its own. With `?tab=` it follows that tab, as the panel does.
import { render } from 'preact';
import { LiveTab } from '../extension/live-tab.ts';
import { Workspace } from '../ui/stores/workspace.ts';
import { Inspector } from '../ui/views/inspector/inspector.tsx';

const tabId = parseInt(new URLSearchParams(location.search).get('tab') ?? '', 10);

render(
  <Inspector workspace={new Workspace(tabId >= 0 ? new LiveTab(tabId) : undefined)} />,
  document.body,
);
