export interface Settings {
  version: 1;
  /** From how many characters the badge turns amber, and red. */
  amberChars: number;
  redChars: number;
}

export const DEFAULT_SETTINGS: Settings = { version: 1, amberChars: 10_000, redChars: 100_000 };

export function settingsProblem({ amberChars, redChars }: Settings): string | undefined {
  if (![amberChars, redChars].every((chars) => Number.isSafeInteger(chars) && chars >= 0))
    return 'Enter whole numbers, zero or more.';
  return redChars < amberChars ? 'Red cannot start below amber.' : undefined;
}

/** Whatever is stored, the result is usable. */
export function parseSettings(stored: unknown): Settings {
  const settings = { ...DEFAULT_SETTINGS, ...(stored as Partial<Settings> | undefined) };
  return settingsProblem(settings) ? DEFAULT_SETTINGS : settings;
}
