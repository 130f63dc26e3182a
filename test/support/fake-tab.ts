// Drives the real background as a tab would: by the browser's events and the content script's messages.
import '../../src/background/background.ts';
import { enqueue } from '../../src/background/queue.ts';
import { classifyFields } from '../../src/capture/choices.ts';
import { database } from '../../src/store/database.ts';
import { readTab } from '../../src/store/tabs.ts';
import browser, { openTabs } from './fake-browser.ts';
import { PAGE_URL } from './har.ts';

let lastId = 0;
let clock = 1e12;
export const fieldList = (fields) =>
  Object.entries(fields).map(([name, value]) => ({ name, value }));

export class FakeTab {
  id = ++lastId;
  badge = '';
  status = 'loading';
  documentId;
  markup = '';
  url = PAGE_URL;
  startedAt;
  requestId;

  constructor() {
    openTabs.set(this.id, this);
  }

  answer({ type, offset }) {
    return type === 'roll-call' ? this.documentId : this.markup.slice(offset);
  }

  tell(message) {
    browser.runtime.onMessage.fire(message, { id: 'lens', tab: { id: this.id }, frameId: 0 });
  }

  /** `inputs` maps the name of each visible field to its type. */
  show(
    hidden,
    { inputs = {}, url = this.url, reason = 'load', startedAt = (clock += 10_000) } = {},
  ) {
    if (reason !== 'change') Object.assign(this, { documentId: `${++lastId}`, url, startedAt });
    const fields = Object.entries(inputs).map(([name, type]) => ({ name, type }));
    this.tell({
      type: 'frame',
      documentId: this.documentId,
      reason,
      url,
      time: (clock += 10),
      startedAt: this.startedAt,
      choices: classifyFields(fields),
      pageChars: 1000,
      forms: [fieldList(hidden)],
    });
    return this;
  }

  /** Returns when the request began, which is when the document that answers it starts. */
  post(fields, { type = 'main_frame', url = this.url, timeStamp = (clock += 10_000) } = {}) {
    this.requestId = `${++lastId}`;
    const formData = Object.fromEntries(
      Object.entries(fields).map(([name, value]) => [name, [value]]),
    );
    browser.webRequest.onBeforeRequest.fire({
      ...this.request(),
      url,
      type,
      timeStamp,
      requestBody: { formData },
    });
    return timeStamp;
  }

  /** What the form itself tells. Returns its time. */
  submit(fields, isMultipart = false) {
    const time = (clock += 10_000);
    this.tell({
      type: 'submit',
      time,
      action: this.url,
      isMultipart,
      fields,
      choices: classifyFields([]),
    });
    return time;
  }

  respond(statusCode) {
    browser.webRequest.onHeadersReceived.fire({ ...this.request(), statusCode });
  }

  breakOff(error) {
    browser.webRequest.onErrorOccurred.fire({ ...this.request(), error });
  }

  request() {
    return { tabId: this.id, frameId: 0, requestId: this.requestId, method: 'POST' };
  }

  close() {
    openTabs.delete(this.id);
    browser.tabs.onRemoved.fire(this.id);
  }

  /** Once the background has done all that it was told so far. */
  async capture() {
    // The badge is drawn after the work that changed it.
    await enqueue(async () => undefined);
    return enqueue(() => readTab(this.id));
  }
}

export function everythingStored() {
  return enqueue(async () => {
    const db = await database();
    return JSON.stringify(
      await Promise.all([...db.objectStoreNames].map((name) => db.getAll(name))),
    );
  });
}
