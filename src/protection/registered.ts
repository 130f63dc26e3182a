import { append } from '../lib/lists.ts';
import { scanMarkup } from '../lib/markup.ts';
import type { FoundState, Registration } from '../model/state.ts';
import { readEventValidation } from './event-validation.ts';

export interface EventSummary {
  events: number;
  matchesState?: boolean;
  controls: Registration[];
}

const MAX_CONTROLS = 2000;
const MAX_LISTED_OPTIONS = 10;
const POSTBACK_CALL = /__doPostBack\(\\?'([\w$:]{1,400})\\?',\s?\\?'([^'\\]{0,200})/;

/** Which of the page's fields, options and links event validation knows. */
export function summarizeEvents(found: FoundState): EventSummary | undefined {
  const validation = readEventValidation(found);
  if (!validation) return undefined;
  const { events, matchesState, allows } = validation;
  const controls =
    found.registrations ??
    [...postable(found.html ?? '')].slice(0, MAX_CONTROLS).map(([name, all]): Registration => {
      const options = [...new Set(all.filter((option) => option !== undefined))];
      const missing = options.filter((option) => !allows(name, option));
      return {
        name,
        isRegistered: missing.length < options.length || allows(name),
        options: options.length,
        missing: missing.length,
        examples: missing.slice(0, MAX_LISTED_OPTIONS),
      };
    });
  return { events, matchesState, controls };
}

/** Each name that the page can post, with the values or arguments that it offers for it. */
function postable(html: string): Map<string, (string | undefined)[]> {
  const offers = new Map<string, (string | undefined)[]>();
  let list: string | undefined;
  scanMarkup(html, {
    open(tag, attributes) {
      const name = attributes.get('name');
      if (tag === 'select') list = name;
      if (tag === 'option' && list) append(offers, list, attributes.get('value'));
      if (name && !name.startsWith('__') && /^(input|select|textarea|button)$/.test(tag))
        append(
          offers,
          name,
          attributes.get('type') === 'radio' ? attributes.get('value') : undefined,
        );
      const call = POSTBACK_CALL.exec(attributes.get('href') ?? attributes.get('onclick') ?? '');
      if (call && !name) append(offers, call[1], call[2] || undefined);
    },
    close: () => undefined,
  });
  return offers;
}
