import { readHar } from '../capture/har-timeline.ts';
import { isProvablyBroken, mayBeRewritten } from '../diagnosis/broken-request.ts';
import { plural } from '../lib/format.ts';
import { mapStates } from '../model/exchange.ts';
import type { Input } from '../model/input.ts';
import type { HarEntry } from '../sources/importers/har.ts';

/** Requests that were recorded whole, as a timeline. */
export function fromRecording(entries: HarEntry[], kind?: string): Input {
  const input = readHar(entries, kind);
  const answered = new Set(
    entries.flatMap(({ time, responseText }) => (responseText === '' ? [] : [time])),
  );
  for (const exchange of input.exchanges!) {
    const post = mapStates(exchange, (index) => input.states[index]);
    // Without its body, nothing shows that the answer was not the page.
    if (
      answered.has(post.time) &&
      mayBeRewritten(post) &&
      isProvablyBroken({ ...post, sent: post.sent! })
    )
      exchange.error = 'other';
  }
  const unread = entries.filter(({ unreadEncoding }) => unreadEncoding);
  if (unread.length === 0) return { ...input, isCertain: true };
  const note = `Left out: ${plural(unread.length, 'response')} compressed with ${unread[0].unreadEncoding}. In Fiddler, choose Decode Selected Sessions and save again.`;
  for (const state of input.states) state.notes = [...(state.notes ?? []), note];
  return { ...input, isCertain: true, message: input.message && `${input.message} ${note}` };
}
