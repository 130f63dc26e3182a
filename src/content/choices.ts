import { classifyFields } from '../capture/choices.ts';
import type { Choices } from '../model/exchange.ts';

export function readChoices(): Choices {
  return classifyFields(
    document.querySelectorAll<HTMLInputElement>(
      'input[name],select[name],button[name],textarea[name]',
    ),
  );
}
