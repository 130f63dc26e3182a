import { editorLinkProblem } from './editor-link.ts';

export interface Settings {
  version: 1;
  /** From how many characters the badge turns amber, and red. */
  amberChars: number;
  redChars: number;
  /** Opens `{path}` at `{line}`. Absent for the default. */
  editorLink?: string;
}

export const DEFAULT_SETTINGS: Settings = { version: 1, amberChars: 10_000, redChars: 100_000 };

export function settingsProblem({
  amberChars,
  redChars,
  editorLink,
}: Settings): string | undefined {
  if (![amberChars, redChars].every((chars) => Number.isSafeInteger(chars) && chars >= 0))
    return 'Enter whole numbers, zero or more.';
  if (redChars < amberChars) return 'Red cannot start below amber.';
  return editorLink === undefined ? undefined : editorLinkProblem(editorLink);
}

/** Whatever is stored, the result is usable. */
export function parseSettings(stored: unknown): Settings {
  const settings = { ...DEFAULT_SETTINGS, ...(stored as Partial<Settings> | undefined) };
  return settingsProblem(settings) ? DEFAULT_SETTINGS : settings;
}
