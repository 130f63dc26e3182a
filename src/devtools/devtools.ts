import browser from 'webextension-polyfill';
import { watchResponseBodies } from './response-bodies.ts';

void browser.devtools.panels.create('ViewState', '/icons/32.png', '/src/devtools/panel.html');
watchResponseBodies(browser.devtools.inspectedWindow.tabId);
