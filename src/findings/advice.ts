import { Kind } from '../codec/value.ts';
import type { ControlKind } from '../controls/catalog/kind.ts';
import { addedRemedy } from '../controls/catalog/remedies/added.ts';
import { keyAdvice, sharedAdvice } from '../controls/catalog/remedies/key.ts';
import { unknownRemedy } from '../controls/catalog/remedies/unknown.ts';
import { TURN_OFF } from '../controls/catalog/remedies/words.ts';
import { isStockKey } from '../controls/catalog/stock-keys.ts';
import { anyText } from '../controls/catalog/system-web/web-controls.ts';
import { controlProperties, type Property } from '../controls/properties.ts';
import { largestProperty } from '../controls/snippet.ts';
import type { KeyUse } from '../model/declaration.ts';
import { Sign, type Advice } from '../model/usage.ts';
import { kindsOf } from '../naming/describe.ts';
import type { NamedState } from '../naming/named-state.ts';
import { Flag } from '../naming/names.ts';
import { adviseOnKey, settleByCode, type SettledAdvice } from './advice-from-code.ts';
import type { HeavyControl } from './heaviest.ts';
import { usageOf } from './usage.ts';

// Chooses the change to make for a heavy control.

/** An HtmlControl keeps its attributes in its bag, where they look like the application's keys. */
const ATTRIBUTE = /^(value|href|src|content|style|class|title|alt|on[a-z]+|data-.*)$/;

export const NO_POSTBACK_ADVICE: Advice = {
  risk: 'safe',
  change: `The page never posts back, so add ${TURN_OFF} to its @ Page directive.`,
  reason:
    'It has no button, input or postback link. Check that this holds for every visitor, signed in or not. Leave master pages and user controls as they are: other pages that use them may post back.',
};

const NO_POSTBACK_EDIT: HeavyAdvice = {
  risk: 'safe',
  change: `Add ${TURN_OFF}, and no code.`,
  reason: 'Neither the page nor its markup has a button, an input or a link that posts back.',
};

export interface HeavyAdvice extends SettledAdvice {
  /** The change is not to the control's own tag. */
  isElsewhere?: boolean;
  /** It turns off the whole page's view state. */
  isPageWide?: boolean;
  /** The one saved value that the advice is about, if it is not about the whole control. */
  property?: Property;
}

export function adviseOn(named: NamedState, heavy: HeavyControl, postsBack: boolean): HeavyAdvice {
  const { control, isWhole, isCrowd } = heavy;
  const kind = kindsOf(named)[control];
  const property = largestProperty(controlProperties(named.state.controls!, control));
  const isKey = property !== undefined && isApplicationsKey(named, heavy, property);
  const isOwnOnly = control === 0 || (!isWhole && kind?.role !== 'repeater');
  const about = isKey || isOwnOnly ? property : undefined;

  const use = named.names.declaration(control)?.use;
  const keyUse = named.names.columns.keys[control] as KeyUse | undefined;

  if (!postsBack) {
    // Other pages may post back, so a tag that they share is judged by its code.
    if (use && use.users === undefined && !about) return NO_POSTBACK_EDIT;
    if (!use || about)
      return { ...NO_POSTBACK_ADVICE, property: about, isElsewhere: true, isPageWide: true };
  }
  if (isKey || control === 0)
    return {
      ...(keyUse?.key === property?.bagKey && keyUse ? adviseOnKey(keyUse) : keyAdvice),
      property,
    };
  if (isOwnOnly)
    return { ...(isStockKey(property?.bagKey ?? '') ? sharedAdvice : keyAdvice), property };
  const usage = usageOf(named, heavy);
  const advice = (isCrowd ? addedRemedy : (kind?.remedy ?? unknownRemedy))(usage);
  if (isCrowd || kind?.holdsRows) return { ...advice, isElsewhere: true };
  return use ? settleByCode(advice, use, usage) : advice;
}

/** A hidden control may hold the page's buttons for another visitor, or at another time. */
export function neverPostsBack(named: NamedState): boolean {
  const { names, state } = named;
  if (!names.shows(0, Sign.NoPostBack) || names.columns.project?.canPostBack) return false;
  const { parents } = state.controls!;
  // A grid hides its own footer and pager rows.
  const isHiddenByCode = (kind: ControlKind | undefined, control: number): boolean =>
    names.has(control, Flag.Hidden) &&
    !names.has(parents[control], Flag.Hidden) &&
    kind?.role !== 'part';
  return !kindsOf(named).some(isHiddenByCode);
}

/** Whether most of the weight is one value that code put there with `ViewState["key"]`. */
function isApplicationsKey(
  named: NamedState,
  { control, isWhole }: HeavyControl,
  { name, bagKey, node, bytes }: Property,
): boolean {
  const controls = named.state.controls!;
  const weight = isWhole ? controls.totalBytes(control) : controls.ownBytes[control];
  if (name !== bagKey || isStockKey(name) || bytes * 2 < weight) return false;
  if (control === 0 || controls.tree.kind(node) === Kind.Binary) return true;
  const kind = kindsOf(named)[control];
  return !ATTRIBUTE.test(name) && (!kind || kind === anyText);
}
