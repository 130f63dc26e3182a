import type { Choices } from '../model/exchange.ts';

/** Only these fields' values are ever kept. A name that a text field shares is not among them. */
export function readChoices(): Choices {
  const buttons = new Set<string>();
  const lists = new Set<string>();
  const typed = new Set<string>();
  for (const { name, type } of document.querySelectorAll<HTMLInputElement>(
    'input[name],select[name],button[name],textarea[name]',
  )) {
    (/^(submit|button|image)$/.test(type)
      ? buttons
      : /^(select|radio|checkbox)/.test(type)
        ? lists
        : typed
    ).add(name);
  }
  const unshared = (names: Set<string>): string[] => [...names].filter((name) => !typed.has(name));
  return { buttons: unshared(buttons), lists: unshared(lists) };
}
