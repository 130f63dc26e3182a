// Decides whose values may be kept. The content script and the HAR reader both use it.
import type { Choices } from '../model/exchange.ts';

const BUTTON = /^(submit|button|image)$/;
const LIST = /^(select(-one|-multiple)?|radio|checkbox)$/;

/** A name that any other kind of field shares is no choice, as its value may have been typed. */
export function classifyFields(fields: Iterable<{ name: string; type: string }>): Choices {
  const [buttons, lists, hidden, typed] = [0, 1, 2, 3].map(() => new Set<string>());
  for (const { name, type } of fields)
    (BUTTON.test(type)
      ? buttons
      : LIST.test(type)
        ? lists
        : type === 'hidden'
          ? hidden
          : typed
    ).add(name);
  const unshared = (names: Set<string>): string[] =>
    [...names].filter((name) => !typed.has(name) && !hidden.has(name));
  return { buttons: unshared(buttons), lists: unshared(lists), typed: [...typed] };
}

/** After an UpdatePanel has replaced a part of the page. What the new part says of a name wins. */
export function updateChoices(page: Choices, part: Choices): Choices {
  const replaced = new Set([...part.buttons, ...part.lists, ...part.typed]);
  const merged = (kind: keyof Choices): string[] => [
    ...page[kind].filter((name) => !replaced.has(name)),
    ...part[kind],
  ];
  return { buttons: merged('buttons'), lists: merged('lists'), typed: merged('typed') };
}
