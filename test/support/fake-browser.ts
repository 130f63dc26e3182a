// Stands in for the extension API in unit tests. The browser tests run the same code for real.
import 'fake-indexeddb/auto';

function event() {
  const listeners = [];
  return {
    addListener: (listener) => listeners.push(listener),
    fire: (...args) => listeners.map((listener) => listener(...args)),
  };
}

function storageArea() {
  const items = {};
  return {
    get: async (name) => structuredClone(name ? { [name]: items[name] } : items),
    set: async (added) => void Object.assign(items, added),
    remove: async (name) => void delete items[name],
    onChanged: event(),
  };
}

const nothing = async () => undefined;
const ORIGIN = 'chrome-extension://lens/';

/** By id: `{ badge, answer(message, frameId) }`, where `answer` plays the content script. */
export const openTabs = new Map();

const browser = {
  runtime: {
    id: 'lens',
    getURL: (path) => ORIGIN + path,
    getManifest: () => ({ content_scripts: [{ js: [], matches: [] }] }),
    sendMessage: async (message) =>
      browser.runtime.onMessage.fire(message, { id: 'lens', url: ORIGIN }).find(Boolean),
    onMessage: event(),
    onInstalled: event(),
    onStartup: event(),
  },
  extension: { inIncognitoContext: false },
  permissions: { contains: async () => true, onAdded: event(), onRemoved: event() },
  scripting: { executeScript: nothing },
  offscreen: { createDocument: nothing, closeDocument: nothing },
  cookies: { getAll: async () => [] },
  storage: { local: storageArea(), session: storageArea() },
  tabs: {
    get: async (id) =>
      openTabs.has(id)
        ? { id, status: openTabs.get(id).status }
        : Promise.reject(new Error('No such tab')),
    query: async () => [...openTabs.keys()].map((id) => ({ id })),
    sendMessage: async (id, message, { frameId }) => openTabs.get(id).answer(message, frameId),
    onUpdated: event(),
    onRemoved: event(),
  },
  action: {
    setBadgeText: async ({ tabId, text }) => void (openTabs.get(tabId).badge = text),
    setBadgeBackgroundColor: nothing,
    setBadgeTextColor: nothing,
    setTitle: nothing,
  },
  webRequest: {
    onBeforeRequest: event(),
    onHeadersReceived: event(),
    onBeforeRedirect: event(),
    onResponseStarted: event(),
    onCompleted: event(),
    onErrorOccurred: event(),
  },
};

export default browser;
