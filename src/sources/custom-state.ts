// State that an application or a control keeps in a field of its own choosing.
// A field may be a text box unless its page says otherwise, so its name alone never keeps its value.
import { decodeBase64 } from '../codec/base64.ts';
import { decodeField, textStartsLikeState } from '../codec/field.ts';
import { looksEncrypted, looksLikeServerKey } from '../codec/recognize.ts';
import { lengthOf, type FormField } from '../model/field.ts';
import type { FoundState } from '../model/state.ts';

const SYSTEM_STATE_NAME = /^_+(.*(view_?state|vstate|page_?state)|vs(_?(key|id|guid))?$)/i;
const STATE_WORDS = /(^| )(view ?state|v ?state|page ?state)(key|id|guid)?( |$)/i;
/** A `__VIEWSTATE` this short holds a hash and a signature, but no controls to speak of. */
const STUB_CHARS = 200;
/** What a persister writes beside its state. */
const COMPANION_NAME =
  /(size|length|len|hash|checksum|crc\d*|md5|sha\d*|signature|sig|mac|version|count)$/i;
const MAX_SERVER_KEY_CHARS = 300;
/** Longer than a hash or a token, which look just as random. */
const MIN_NAMELESS_CIPHER_CHARS = 128;
/** Typed text can start like a payload by chance, but it does not go on like one. */
const PROBED_CHARS = 2048;
const CONVINCING_NODES = 4;

/** `standardChars` is the length of the form's `__VIEWSTATE`, and undefined if it has none. */
export function customState(
  field: FormField,
  standardChars: number | undefined,
): FoundState | undefined {
  const { name, value, isHidden } = field;
  const as = (role: FoundState['role'], text = value): FoundState => ({
    field: name,
    text,
    chars: lengthOf(field),
    role,
  });
  const isSystemName = name.startsWith('__');
  const isStateName = isNamedLikeState(name);
  const isVacant = !standardChars;
  if (holdsPayload(field)) {
    const outweighsStub = isVacant || (standardChars < STUB_CHARS && value.length > standardChars);
    const isPageName = isSystemName || isStateName || (isVacant && !/[$:]/.test(name));
    return as(outweighsStub && isPageName ? 'page' : 'control');
  }
  // With no payload to go by, only Web Forms' own habits of naming are trusted.
  if (
    !isVacant ||
    value === '' ||
    COMPANION_NAME.test(name) ||
    (standardChars === undefined && !(isSystemName && isStateName))
  )
    return undefined;
  if (looksLikeServerKey(value) && (isSystemName || isStateName))
    return as('key', isHidden || (isSystemName && isStateName) ? value : '');
  if (!isStateName)
    return isSystemName &&
      isHidden &&
      value.length > MIN_NAMELESS_CIPHER_CHARS &&
      isCiphertext(value)
      ? as('page')
      : undefined;
  const isShort = value.length <= MAX_SERVER_KEY_CHARS;
  if (isCiphertext(value) && !(isShort && /key|id$/i.test(name))) return as('page');
  if (isHidden) return as(isShort ? 'key' : 'page');
  return isSystemName && isShort ? as('key', '') : undefined;
}

/** By whole words, so that `txtPrevState` and `ReviewStatement` do not count. */
function isNamedLikeState(name: string): boolean {
  if (name.length > 200 || /[$:]/.test(name)) return false;
  return (
    SYSTEM_STATE_NAME.test(name) ||
    STATE_WORDS.test(name.replace(/(?<=[a-z])(?=[A-Z])|[\W\d_]+/g, ' '))
  );
}

function holdsPayload({ value, isHidden }: FormField): boolean {
  if (!textStartsLikeState(value)) return false;
  if (isHidden || value.length > PROBED_CHARS) return true;
  const { status, tree, compression } = decodeField(value);
  return status === 'decoded' || compression.length > 0 || (tree?.count ?? 0) >= CONVINCING_NODES;
}

export function isCiphertext(value: string): boolean {
  const { bytes, invalidAt } = decodeBase64(value.slice(0, 4096));
  return invalidAt === undefined && bytes.length >= 32 && looksEncrypted(bytes);
}
