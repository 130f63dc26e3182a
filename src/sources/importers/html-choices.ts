import { scanMarkup } from '../../lib/markup.ts';
import type { Choices } from '../../model/exchange.ts';

/** A name that a text field shares is no choice. */
export function readHtmlChoices(html: string): Choices {
  const choices: Choices = { buttons: [], lists: [] };
  const typed = new Set<string>();
  scanMarkup(html, {
    open(tag, attributes) {
      const name = attributes.get('name');
      const type = tag === 'input' ? (attributes.get('type') ?? 'text').toLowerCase() : tag;
      if (name === undefined) return;
      if (['submit', 'button', 'image'].includes(type)) choices.buttons.push(name);
      else if (['select', 'radio', 'checkbox'].includes(type)) choices.lists.push(name);
      else if (tag === 'input' || tag === 'textarea') typed.add(name);
    },
    close: () => undefined,
  });
  const isChoice = (name: string): boolean => !typed.has(name);
  return { buttons: choices.buttons.filter(isChoice), lists: choices.lists.filter(isChoice) };
}
