import { readHar } from '../capture/har-timeline.ts';
import { isProvablyBroken, mayBeRewritten } from '../diagnosis/broken-request.ts';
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
  return { ...input, isCertain: true };
}
