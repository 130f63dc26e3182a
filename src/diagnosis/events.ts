import { Kind } from '../codec/value.ts';
import { decodeFound } from '../controls/decode-found.ts';
import { clip } from '../lib/format.ts';
import { readEventValidation } from '../protection/event-validation.ts';
import { summarizeEvents } from '../protection/registered.ts';
import type { Cause, Post } from './transit.ts';

/** Long enough to reach a list's items in nearly any state, at the price of a hash for each. */
const MAX_TRIED_TEXTS = 20_000;

/** What event validation would refuse in a post. `showsValues` is false for a report. */
export function faultOfEvents(post: Post, showsValues: boolean): Cause | undefined {
  const { sent, served, fields = [], cause = '' } = post;
  const validation = readEventValidation(sent);
  const isOthers =
    served?.eventValidation !== undefined &&
    sent.eventValidation !== undefined &&
    served.eventValidation !== sent.eventValidation.replaceAll(' ', '+');
  if (validation?.matchesState === false || isOthers) {
    return {
      cause: 'The __EVENTVALIDATION field is from another response.',
      evidence: isOthers
        ? 'It is not the one that was served with this state.'
        : 'Its bond does not match the __VIEWSTATE that was posted with it.',
      fix: 'The two fields must come from one response. Check scripts that replace part of the form, overlapping UpdatePanel requests and output caching.',
    };
  }
  if (!validation) return undefined;
  const inPage = new Set(
    served &&
      summarizeEvents(served)
        ?.controls.filter(({ isRegistered, options }) => isRegistered && options > 0)
        .map(({ name }) => name),
  );
  const texts = savedTexts(post);
  // Many third-party fields register nothing and are never checked, so only a list that does counts.
  const isChecked = (name: string): boolean =>
    inPage.has(name) || texts.some((text) => validation.allows(name, text));
  const stranger = fields
    .filter(({ name, value }) => value && !validation.allows(name, value))
    .slice(0, 50)
    .find(({ name }) => isChecked(name));
  if (stranger) {
    return {
      cause: `${clip(stranger.name, 200)} posted ${showsValues ? `"${clip(stranger.value!, 80)}", ` : ''}a value that the server never offered.`,
      evidence: 'Event validation lists other values for this field, but not this one.',
      fix: 'An option added by script is not registered. Register it in Render with ClientScript.RegisterForEventValidation, or post the choice in a hidden field.',
    };
  }
  const [target, argument] = cause.split(' ');
  return argument && !validation.allows(target, argument) && post.error
    ? {
        cause: `The event ${cause} was not registered.`,
        evidence: 'Event validation does not list this target with this argument.',
        fix: 'Make the call with ClientScript.GetPostBackEventReference(control, argument, true) while the page renders.',
      }
    : undefined;
}

function savedTexts({ sent }: Post): string[] {
  const { tree } = decodeFound(sent);
  const texts = new Set<string>();
  for (let node = 0; tree && node < tree.count && texts.size < MAX_TRIED_TEXTS; node++) {
    // A list's items are the strings in an array.
    if (tree.kind(node) === Kind.Array)
      for (const item of tree.children(node).slice(0, 3))
        texts.add(tree.text(item)?.slice(0, 300) ?? '');
  }
  texts.delete('');
  return [...texts];
}
