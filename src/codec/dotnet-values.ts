// The text of .NET's small value types, and the way back for the encoders.
import { KNOWN_COLORS } from './known-colors.ts';

const TICKS_PER_SECOND = 10_000_000n;
const TICKS_MASK = (1n << 62n) - 1n;
const MAX_TICKS = 3155378975999999999n;
const SECONDS_TO_1970 = 62135596800;
const UNIT_SUFFIXES = ['', 'px', 'pt', 'pc', 'in', 'mm', 'cm', '%', 'em', 'ex'];

/** Takes DateTime.ToBinary: a local time is stored as UTC there, so it too ends in Z. */
export function formatDateTime(binary: bigint): string {
  return formatTicks(binary & TICKS_MASK) + (binary >> 62n === 0n ? '' : 'Z');
}

export function formatTicks(ticks: bigint): string {
  if (ticks > MAX_TICKS) return `${ticks} ticks`;
  const seconds = Number(ticks / TICKS_PER_SECOND) - SECONDS_TO_1970;
  const fraction = String(ticks % TICKS_PER_SECOND).padStart(7, '0');
  return `${new Date(seconds * 1000).toISOString().slice(0, 19)}.${fraction}`;
}

export function parseDateTime(text: string): bigint {
  const seconds = Date.parse(`${text.slice(0, 19)}Z`) / 1000 + SECONDS_TO_1970;
  const ticks = BigInt(seconds) * TICKS_PER_SECOND + BigInt(text.slice(20, 27));
  return text.endsWith('Z') ? ticks | (1n << 62n) : ticks;
}

/** JSON has no NaN or Infinity, so those become text. */
export function formatDouble(value: number): number | string {
  return Number.isFinite(value) ? value : String(value);
}

/** The shortest number that reads back as the same Single: 0.1, not 0.10000000149. */
export function formatSingle(value: number): number | string {
  for (let digits = 1; digits <= 9 && Number.isFinite(value) && value !== 0; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return formatDouble(value);
}

export function formatArgb(argb: number): string {
  return `#${(argb >>> 0).toString(16).toUpperCase().padStart(8, '0')}`;
}

export function formatKnownColor(known: number): string {
  return KNOWN_COLORS[known - 1] ?? `KnownColor ${known}`;
}

export function parseColor(text: string): { argb: number } | { known: number } {
  if (text.startsWith('#')) return { argb: parseInt(text.slice(1), 16) };
  return { known: KNOWN_COLORS.indexOf(text) + 1 || Number(text.split(' ')[1]) };
}

export function formatUnit(size: number, unitType: number): string {
  return `${size}${UNIT_SUFFIXES[unitType] ?? ''}`;
}

export function parseUnit(text: string): { size: number; unitType: number } {
  const unitType = Math.max(
    0,
    UNIT_SUFFIXES.findLastIndex((suffix) => text.endsWith(suffix)),
  );
  return { size: parseFloat(text), unitType };
}

/** As TimeSpan.ToString writes it: `1.02:03:04.5000000`. */
export function formatTimeSpan(ticks: bigint): string {
  if (ticks < 0n) return `-${formatTimeSpan(-ticks)}`;
  const seconds = Number(ticks / TICKS_PER_SECOND);
  const days = Math.floor(seconds / 86_400);
  const clock = new Date((seconds % 86_400) * 1000).toISOString().slice(11, 19);
  const fraction = ticks % TICKS_PER_SECOND;
  return (
    (days ? `${days}.` : '') + clock + (fraction ? `.${String(fraction).padStart(7, '0')}` : '')
  );
}
