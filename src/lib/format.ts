// Numbers and text as the views and the command line show them.

/** By hand, as setting up Intl takes longer than opening a small state. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

/** In thousands, as the Network panel counts. */
export function formatBytes(bytes: number): string {
  const size = Math.abs(bytes);
  if (size < 1000) return `${bytes} B`;
  const [scaled, unit] = size < 999_500 ? [bytes / 1e3, 'kB'] : [bytes / 1e6, 'MB'];
  return `${scaled.toFixed(Math.abs(scaled) < 99.95 ? 1 : 0)} ${unit}`;
}

export function formatGrowth(bytes: number): string {
  if (bytes === 0) return '±0 B';
  return (bytes > 0 ? '+' : '−') + formatBytes(Math.abs(bytes));
}

export function formatShare(part: number, whole: number): string {
  const percent = whole > 0 ? (part / whole) * 100 : 0;
  return percent > 0 && percent < 1 ? '<1%' : `${Math.round(percent)}%`;
}

/** One line of at most `length` characters. */
export function clip(text: string, length: number): string {
  const line = text.slice(0, length * 8).replace(/\s+/g, ' ');
  if (line.length <= length && text.length <= length * 8) return line;
  return `${line.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** The last part of an address's path, as the Network panel names a request. */
export function pageName(url: string): string {
  return clip(url.split(/[?#]/)[0].split('/').findLast(Boolean) ?? url, 60);
}

export function formatDuration(milliseconds: number): string {
  return milliseconds < 1000
    ? `${Math.round(milliseconds)} ms`
    : `${(milliseconds / 1000).toFixed(2)} s`;
}
