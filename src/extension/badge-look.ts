import type { Settings } from './settings-format.ts';

export const BADGE_COLORS = {
  green: { background: '#137333', text: '#ffffff' },
  amber: { background: '#f9ab00', text: '#000000' },
  red: { background: '#c5221f', text: '#ffffff' },
} as const;

export const FAILED_BADGE = 'ERR';

/** At most four characters: `812`, `4.8k`, `48k`, `2.5M`. */
export function badgeText(chars: number): string {
  if (chars < 1000) return String(chars);
  const [scaled, unit] =
    chars < 999_500
      ? [chars / 1e3, 'k']
      : chars < 999_500_000
        ? [chars / 1e6, 'M']
        : [chars / 1e9, 'G'];
  return scaled.toFixed(scaled < 9.95 ? 1 : 0) + unit;
}

export function badgeLevel(
  chars: number,
  { amberChars, redChars }: Settings,
): keyof typeof BADGE_COLORS {
  return chars >= redChars ? 'red' : chars >= amberChars ? 'amber' : 'green';
}
