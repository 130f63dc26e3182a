import type { FormField } from '../model/field.ts';
import { readChoices } from './choices.ts';
import { stateInputs } from './fields.ts';
import { send } from './messaging.ts';

const NAMES_A_TRIGGER = /^__(EVENT(TARGET|ARGUMENT)|PREVIOUSPAGE)$/;

/**
 * Tells of the body that a form is about to post. Typed text never leaves the page, and neither
 * does the state: the background has it already, and copying megabytes would hold up the request.
 */
export function sendSubmit({ target, formData }: FormDataEvent): void {
  const form = target as HTMLFormElement;
  if (!/^post$/i.test(form.getAttribute('method') ?? '') || !stateInputs().has(form)) return;
  const choices = readChoices();
  const kept = new Set([...choices.buttons, ...choices.lists]);
  const fields: FormField[] = [];
  // Firefox does not let a content script iterate over FormData.
  formData.forEach((value, name) => {
    if (typeof value !== 'string') fields.push({ name, value: '', chars: value.size });
    else
      fields.push(
        kept.has(name) || NAMES_A_TRIGGER.test(name)
          ? { name, value }
          : { name, value: '', chars: value.length },
      );
  });
  // A field named "action" hides the form's property of that name.
  const action = new URL(form.getAttribute('action') ?? '', document.baseURI).href;
  send({
    type: 'submit',
    time: Date.now(),
    action,
    isMultipart: /multipart/i.test(form.getAttribute('enctype') ?? ''),
    fields,
    choices,
  });
}
