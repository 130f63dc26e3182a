import { Kind } from '../../codec/value.ts';
import { decodeFound } from '../../controls/decode-found.ts';
import { clip } from '../../lib/format.ts';
import type { PostedField } from '../../model/exchange.ts';
import type { FoundState } from '../../model/state.ts';
import { readEventValidation, type EventValidation } from '../../protection/event-validation.ts';
import { summarizeEvents } from '../../protection/registered.ts';
import { EVENT_ERRORS, type Cause } from '../cause.ts';

/** Long enough to reach a list's items in nearly any state, at the price of a hash for each. */
const MAX_TRIED_TEXTS = 20_000;
const MAX_TRIED_FIELDS = 50;

export const optionNotOffered: Cause = {
  id: 'option-not-offered',
  errors: EVENT_ERRORS,
  explain({ sent, served, error, fields = [], showsValues }) {
    const validation = readEventValidation(sent);
    // A DropDownList registers its values. A <select runat="server"> registers only its name.
    const isChecked = (name: string): boolean => error === 'event-validation' || name.includes('$');
    const stranger = validation
      ? unregistered(validation, sent, served, fields)
      : fields.find(
          ({ name, isUnoffered }) => isUnoffered && sent.eventValidation && isChecked(name),
        );
    if (!stranger) return undefined;
    const doubt =
      validation || error === 'event-validation'
        ? ''
        : ' That is probably the cause, unless it is a <select runat="server">, whose values are never checked.';
    return {
      cause: `${clip(stranger.name, 200)} posted ${showsValues && stranger.value ? `"${clip(stranger.value, 80)}", ` : ''}a value that the server never offered.${doubt}`,
      evidence: validation
        ? 'Event validation lists other values for this field, but not this one.'
        : 'The list that was served has no such option.',
      fix: 'An option added by script is not registered. Register it in Render with ClientScript.RegisterForEventValidation, or post the choice in a hidden field.',
    };
  },
};

function unregistered(
  validation: EventValidation,
  sent: FoundState,
  served: FoundState | undefined,
  fields: readonly PostedField[],
): PostedField | undefined {
  const strangers = fields
    .filter(({ name, value }) => value && !validation.allows(name, value))
    .slice(0, MAX_TRIED_FIELDS);
  if (strangers.length === 0) return undefined;
  const registered = (served && summarizeEvents(served)?.controls) ?? [];
  const lists = new Set(
    registered.filter(({ options, missing }) => missing < options).map(({ name }) => name),
  );
  const texts = savedItemTexts(sent);
  // Many third-party fields register nothing and are never checked, so only a list that does counts.
  return strangers.find(
    ({ name }) => lists.has(name) || texts.some((text) => validation.allows(name, text)),
  );
}

/** The first few strings of each array, which is how a list saves its items. */
function savedItemTexts(sent: FoundState): string[] {
  const { tree } = decodeFound(sent);
  const texts = new Set<string>();
  for (let node = 0; tree && node < tree.count && texts.size < MAX_TRIED_TEXTS; node++) {
    if (tree.kind(node) === Kind.Array)
      for (const item of tree.children(node).slice(0, 3))
        texts.add(tree.text(item)?.slice(0, 300) ?? '');
  }
  texts.delete('');
  return [...texts];
}
