import browser from 'webextension-polyfill';

void browser.devtools.panels.create('ViewState', '/icons/32.png', '/src/devtools/panel.html');
