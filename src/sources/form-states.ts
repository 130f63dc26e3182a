import { lengthOf, valueOf, type FormField } from '../model/field.ts';
import type { FoundState } from '../model/state.ts';
import { customState } from './custom-state.ts';
import { lookalikeOf } from './lookalikes.ts';
import { standardStates } from './standard-state.ts';

const FRAMEWORK_FIELD =
  /^__(VIEWSTATE(GENERATOR|ENCRYPTED|FIELDCOUNT)?|EVENT\w+|CALLBACK\w+|PREVIOUSPAGE|LASTFOCUS|SCROLLPOSITION[XY]|ASYNCPOST)$|token|csrf|xsrf/i;
/** DevExpress's. Its content may be in a format of the vendor's own, so only its size is kept. */
const CONTROL_FIELD = /^[\w$]{1,400}\$CallbackState$/;
const MAX_CONTROL_FIELDS = 5;
const GENERATOR = /^[0-9a-f]{8}$/i;
/** Looking into a field is not free, so in a huge form only the long ones are tried. */
const MAX_PROBED_FIELDS = 3000;
const LONG_CHARS = 300;
const ROLES: FoundState['role'][] = ['page', 'key', 'control'];

/** The states among one form's fields, the page's first. */
export function findStates(fields: readonly FormField[]): FoundState[] {
  const { standard, chunks } = standardStates(fields);
  const standardChars = standard[0]?.chars;
  const candidates = fields
    .filter((field, at) => at < MAX_PROBED_FIELDS || field.value.length > LONG_CHARS)
    .filter(
      (field) =>
        !chunks.has(field) && !FRAMEWORK_FIELD.test(field.name) && !lookalikeOf(field.name),
    )
    .flatMap((field) => customState(field, standardChars) ?? [])
    .sort((first, second) => ROLES.indexOf(first.role) - ROLES.indexOf(second.role));
  // Where the state itself is in the form, a short field beside it is no key to one on the server.
  const custom = candidates.filter(({ role }) => role !== 'key' || candidates[0].role !== 'page');
  const hasMoved = custom.length > 0 && custom[0].role !== 'control';
  const states = hasMoved
    ? [...custom, ...(standardChars ? standard : [])]
    : [...standard, ...custom];
  if (states.length > 0) {
    states[0].generator = GENERATOR.exec(
      valueOf(fields, '__VIEWSTATEGENERATOR')?.trim() ?? '',
    )?.[0];
    states[0].eventValidation = valueOf(fields, '__EVENTVALIDATION') || undefined;
    if (valueOf(fields, '__VIEWSTATEENCRYPTED') !== undefined)
      states[0].isEncryptedOnRequest = true;
    const controlFields = fields
      .filter(({ name }) => CONTROL_FIELD.test(name))
      .map((field) => ({ name: field.name, chars: lengthOf(field) }))
      .sort((first, second) => second.chars - first.chars);
    if (controlFields.length > 0)
      states[0].controlFields = controlFields.slice(0, MAX_CONTROL_FIELDS);
  }
  return states;
}
