import browser from 'webextension-polyfill';
import { parseSettings, type Settings } from './settings-format.ts';

export async function readSettings(): Promise<Settings> {
  return parseSettings((await browser.storage.local.get('settings')).settings);
}

export async function writeSettings(settings: Settings): Promise<void> {
  await browser.storage.local.set({ settings });
}
