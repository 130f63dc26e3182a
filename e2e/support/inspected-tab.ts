import { panelFrame } from './devtools.ts';

/**
 * A tab whose DevTools stays open from one test to the next, as starting DevTools costs more than
 * most tests. Each test still gets a newly loaded panel and an empty timeline.
 */
export class InspectedTab {
  devtools;
  frame;

  constructor(
    readonly lens,
    readonly page,
    readonly id,
  ) {}

  async panel() {
    if (this.frame) await this.frame.goto(`${this.lens.origin}/src/devtools/panel.html`);
    else {
      this.devtools = await this.lens.devtools(this.page);
      this.frame = await panelFrame(this.devtools);
    }
    return this.frame;
  }

  async reset() {
    if (this.page.url() === 'about:blank') return;
    await this.frame?.goto(`${this.lens.origin}/icons/16.png`);
    await this.page.goto('about:blank');
    await this.lens.inExtension(async (tabId) => {
      await chrome.runtime.sendMessage({ request: 'refreshTab', args: [tabId] });
      await chrome.runtime.sendMessage({ request: 'preserveLog', args: [tabId, false] });
      await chrome.runtime.sendMessage({ request: 'clearTimeline', args: [tabId] });
    }, this.id);
  }
}
