import { decodePercent } from '../../lib/percent.ts';

/** ScriptManager keeps its history points after `#&&` in the address. Undefined for any other text. */
export function readHistoryState(text: string): { url?: string; value: string } | undefined {
  const match = /^["']?([^\s#<]{0,4000})#(?:&&|%26%26|&amp;&amp;)([^\s"']+)["']?$/.exec(text);
  return match ? { url: match[1] || undefined, value: decodePercent(match[2], '+') } : undefined;
}
