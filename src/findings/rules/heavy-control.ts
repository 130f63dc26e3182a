import { isStockKey } from '../../controls/catalog/stock-keys.ts';
import type { Property } from '../../controls/properties.ts';
import { firstItems, snippetOf } from '../../controls/snippet.ts';
import { estimateMark, formatWire, formatWireShare } from '../../controls/wire-size.ts';
import { clip, formatBytes, formatCount, plural } from '../../lib/format.ts';
import { sourceText } from '../../model/declaration.ts';
import type { AnswerParts, Finding } from '../../model/finding.ts';
import { itemsText, kindsOf } from '../../naming/describe.ts';
import { controlTitle, labelControl, titleOf } from '../../naming/label.ts';
import type { NamedState } from '../../naming/named-state.ts';
import { adviseOn, neverPostsBack, type HeavyAdvice } from '../advice.ts';
import { editFor } from '../edit.ts';
import { heaviestControls, type HeavyControl } from '../heaviest.ts';
import { HEAVY_SHARE, MAX_HEAVY, WORTH_BYTES } from '../rule.ts';
import { pageSaving, savingWithout, savingWithoutValue } from '../saving.ts';
import { heaviestInTemplate } from '../twins.ts';
import { whereabouts } from '../whereabouts.ts';

/** The heaviest control of a small state is still its answer, if it is this much of it. */
const FIRST = { bytes: 1000, share: 0.2 };
/** This much is heavy however large the rest is. */
const ALWAYS_HEAVY_BYTES = 10_000;

export function heavyOnes(named: NamedState): HeavyControl[] {
  const { payloadBytes, status } = named.state;
  const isHeavy = ({ bytes }: HeavyControl, rank: number): boolean =>
    bytes >= ALWAYS_HEAVY_BYTES ||
    (bytes >= WORTH_BYTES && bytes >= payloadBytes * HEAVY_SHARE) ||
    ((rank === 0 || bytes >= WORTH_BYTES / 2) &&
      bytes >= FIRST.bytes &&
      bytes >= payloadBytes * FIRST.share);
  return status === 'decoded' ? heaviestControls(named, MAX_HEAVY).filter(isHeavy) : [];
}

export function* heavyControls(named: NamedState): Generator<Finding> {
  for (const heavy of heavyOnes(named)) yield findingOn(named, heavy).finding;
}

/** `savesChars` is given also where the change is to take one value out, which `valueName` then names. */
export function findingOn(
  named: NamedState,
  heavy: HeavyControl,
): { finding: Finding; savesChars: number; valueName?: string } {
  const { state } = named;
  const { control, bytes, twins = [control] } = heavy;
  const postsBack = !neverPostsBack(named);
  const advice = adviseOn(named, heavy, postsBack);
  const { risk, change, reason, property, isElsewhere, codeStep, lines } = advice;
  const use = named.names.declaration(control)?.use;
  const hasEdit = use && !use.isOff && risk !== 'risky' && !property && !isElsewhere;
  const edit = hasEdit ? editFor(named, control) : undefined;
  // A container's or the page's own value is taken out; all else is turned off.
  const saving = property ? undefined : savingWithout(state, twins);
  const savesChars = saving?.savesChars ?? savingWithoutValue(state, property!).savesChars;
  const gain = gainOf(named, advice, savesChars, postsBack);
  const sentences = (...parts: (string | false | undefined)[]): string =>
    parts.filter(Boolean).join(' ');
  const why = sentences(
    use?.isOff && 'Its markup has view state off already, so this state is from before that edit.',
    reason,
    risk !== 'risky' && !isElsewhere && sharing(named, control),
  );
  const [part, whereAndWhat] = [
    !property && largestPart(named, heavy),
    sentences(whereabouts(named, control), content(named, control)),
  ];
  const { sentence, ...subject } = weightOf(named, heavy, property);
  const finding: Finding = {
    id: 'heavy-control',
    severity: bytes >= WORTH_BYTES * 2 ? 'warning' : 'info',
    control,
    risk,
    edit,
    codeStep: edit && codeStep,
    lines,
    ...saving,
    title: `${sentence} ${change}`,
    fix: sentences(why, part, gain, whereAndWhat),
    answer: { ...subject, reason: why, change, gain, more: sentences(part, whereAndWhat) },
  };
  return { finding, savesChars, valueName: property && valueNameOf(property) };
}

function gainOf(
  { state }: NamedState,
  { risk, property, isPageWide }: HeavyAdvice,
  savesChars: number,
  postsBack: boolean,
): string {
  const size = (chars: number): string => estimateMark(state) + formatBytes(chars);
  if (isPageWide) {
    const [whole, own] = [pageSaving(state).savesChars, savesChars].map(size);
    return `With that, the page gets ${whole} lighter${own === whole ? '' : `, ${own} of it here`}.`;
  }
  const condition = property ? 'Without that value,' : risk === 'risky' ? 'At best,' : 'With that,';
  return `${condition} the page ${postsBack ? 'and each postback get' : 'gets'} ${size(savesChars)} lighter.`;
}

function valueNameOf({ bagKey, name: propertyName }: Property): string {
  const name = clip(bagKey ?? propertyName, 60);
  return bagKey && !isStockKey(name) ? `ViewState["${name}"]` : name;
}

function weightOf(
  named: NamedState,
  heavy: HeavyControl,
  property?: Property,
): Pick<AnswerParts, 'kind' | 'name' | 'facts'> & { sentence: string } {
  const { control, bytes, twins, isCrowd } = heavy;
  const { state } = named;
  const label = labelControl(named, control);
  const place = label.source && label.isNamed ? sourceText(label.source) : '';
  const subject =
    control === 0
      ? 'The page'
      : titleOf(label) + (label.isLikely ? ' (likely)' : '') + (place && ` (${place})`);
  const cost = `${formatWire(state, bytes)}, ${formatWireShare(state, bytes)}`;
  const copies = twins ? plural(twins.length, 'copy', 'copies') : '';
  const crowd = isCrowd ? plural(state.controls!.ends[control] - control - 1, 'small control') : '';
  const items = property ? '' : itemsText(named, control);
  const rest = restOf(named, heavy, property);
  const amount = copies || crowd ? `, in ${copies || crowd}` : items && `, with ${items}`;
  return {
    kind: label.kind ?? (label.isNamed ? undefined : 'Control'),
    name: label.owner ? `${label.name} in ${label.owner}` : label.name,
    facts: [label.isLikely ? 'likely' : '', place, cost, copies || crowd || items, rest].filter(
      Boolean,
    ),
    sentence: `${subject} ${property ? 'keeps' : 'is'} ${cost} of the state${amount}${rest && `, ${rest}`}.`,
  };
}

function restOf(
  { state }: NamedState,
  { control, isWhole }: HeavyControl,
  property?: Property,
): string {
  if (!property) return isWhole ? '' : 'besides the controls in it that are listed apart';
  return `${property.bytes * 2 > state.controls!.ownBytes[control] ? 'most' : 'the largest part'} of it in ${valueNameOf(property)}`;
}

/** In a template, one tag can be most of the weight, and the place to start. */
function largestPart(named: NamedState, { control, isWhole }: HeavyControl): string {
  const isRepeater = isWhole && kindsOf(named)[control]?.role === 'repeater';
  const part = isRepeater ? heaviestInTemplate(named, control) : undefined;
  if (!part || part.bytes < named.state.controls!.totalBytes(control) * HEAVY_SHARE * 2) return '';
  const copies = part.twins ? ` in ${plural(part.twins.length, 'copy', 'copies')}` : '';
  return `The heaviest control in it is ${controlTitle(named, part.control)}: ${formatWire(named.state, part.bytes)}${copies}.`;
}

/** Without a name, what it holds is the thing to recognise it by. A Literal's title quotes that already. */
function content(named: NamedState, control: number): string {
  const controls = named.state.controls!;
  if (control === 0 || named.names.isNamed(control) || kindsOf(named)[control]?.isBareText)
    return '';
  const sample = firstItems(controls, control) || snippetOf(controls, control);
  return sample && `It holds ${clip(sample, 120)}`;
}

function sharing({ names }: NamedState, control: number): string {
  const { file, use } = names.declaration(control) ?? {};
  if (use?.users === undefined) return '';
  const count = use.users > 1 ? `, and ${formatCount(use.users)} files name it` : '';
  return `An edit in ${file} reaches every page that uses it${count}.`;
}
