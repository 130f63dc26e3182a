import { keyAdvice } from '../controls/catalog/remedies/key.ts';
import { IN_TEMPLATE, TURN_OFF, turnOffAnd } from '../controls/catalog/remedies/words.ts';
import {
  sourceText,
  type DeclaredUse,
  type KeyUse,
  type Phase,
  type Source,
} from '../model/declaration.ts';
import type { Advice, Usage } from '../model/usage.ts';

// Settles what the page leaves open, by what the markup and the code show.

export interface SettledAdvice extends Advice {
  /** The lines that it rests on. */
  lines?: Source[];
}

const EVENTS: Record<Phase, string> = {
  init: 'Page_Init',
  load: 'Page_Load',
  prerender: 'Page_PreRender',
};

/** `Orders.aspx.cs:12, 13`. */
export function sourcesText(sources: readonly Source[]): string {
  return sources
    .map((source, at) => (source.file === sources[at - 1]?.file ? source.line : sourceText(source)))
    .join(', ');
}

export function settleByCode(advice: Advice, use: DeclaredUse, usage: Usage): SettledAdvice {
  const { alwaysIn, fills, doubts, handlers, rowReads } = use;
  const lines = [...(use.call ? [use.call] : []), ...fills, ...handlers, ...rowReads, ...doubts];
  const doubt =
    doubts.length > 0
      ? `Code also uses it at ${sourcesText(doubts)}. With its view state off, what is set there lasts for one request, and what is read before it is filled is empty.`
      : '';

  if (advice.risk === 'risky') {
    const where = [
      fills.length > 0 && `It is filled at ${sourcesText(fills)}.`,
      handlers.length > 0 && `Its handler is wired at ${sourcesText(handlers)}.`,
    ];
    return { ...advice, lines, reason: [advice.reason, ...where].filter(Boolean).join(' ') };
  }
  if (rowReads.length > 0 && alwaysIn !== 'init' && alwaysIn !== 'load')
    return {
      risk: 'risky',
      lines,
      change: `Keep its view state on, and put ${TURN_OFF} only on what the code at ${sourcesText(rowReads)} does not read.`,
      reason:
        'That handler goes through its rows. With view state off it would find none, or other rows than the visitor saw.',
    };
  if (use.isCodeMissing && advice.risk === 'safe') {
    const codeStep = 'Check that no code sets anything of it only at times.';
    return {
      risk: 'rebind',
      ...turnOffAnd(codeStep),
      reason: `${advice.reason} Its code-behind is not in the folder.`,
    };
  }
  const isFilled =
    advice.risk === 'safe' ||
    (advice.fillIn !== undefined &&
      alwaysIn !== undefined &&
      (advice.fillIn !== 'init' || alwaysIn === 'init'));
  // A text area's text is posted, so only its other settings can be lost.
  if (isFilled && doubt) {
    const codeStep = `See that what ${sourcesText(doubts)} sets or reads is there on every request.`;
    return {
      risk: 'rebind',
      lines,
      ...turnOffAnd(codeStep),
      reason: `It is filled on every request. ${doubt}`,
    };
  }
  if (advice.risk === 'safe') return { ...advice, lines };
  if (isFilled)
    return {
      risk: 'safe',
      lines,
      change: `Add ${TURN_OFF}, and no code.`,
      reason: `It is filled on every request (${sourcesText(fills)}), and has no buttons or inputs that depend on its state.`,
    };
  if (!advice.fillIn || fills.length === 0 || usage.isInTemplate) {
    const codeStep =
      `${advice.codeStep ?? advice.change} ${usage.isInTemplate ? IN_TEMPLATE : ''}`.trim();
    const unseen = fills.length === 0 ? 'Where it is filled was not found in its code-behind.' : '';
    return {
      ...advice,
      lines,
      codeStep,
      reason: [advice.reason, unseen, doubt].filter(Boolean).join(' '),
    };
  }
  const codeStep = [
    stepFor(use, advice.fillIn, usage),
    use.isBoundWithPage &&
      'Follow that with a call of its own DataBind(), and leave the page’s where it is.',
    use.call && 'Leave behind whatever else that method must do only once.',
    advice.fillIn === 'init' &&
      'ViewState and posted values are not there yet in Page_Init: if its items depend on them, keep its view state on.',
    doubts.length > 0 && `Do again on every request what ${sourcesText(doubts)} did to it.`,
  ]
    .filter(Boolean)
    .join(' ');
  return {
    risk: 'rebind',
    lines,
    ...turnOffAnd(codeStep),
    reason: `${whyRebind(use, advice.fillIn)} ${doubt}`.trim(),
  };
}

function stepFor(
  { call, fills, fillsOn }: DeclaredUse,
  phase: Phase,
  { isRendered }: Usage,
): string {
  const what = call
    ? `the call at ${sourceText(call)}`
    : `${fills.length > 1 ? 'the lines' : 'the line'} at ${sourcesText(fills)}`;
  const when = isRendered ? '' : ', to run whenever it is visible';
  if (fillsOn === 'event')
    return `Run ${what} in ${EVENTS[phase === 'load' ? 'prerender' : phase]} on every request that should show it, with what ${call || fills.length === 1 ? 'it depends' : 'they depend'} on kept in ViewState.`;
  if (fillsOn === undefined) return `Move ${what} to ${EVENTS[phase]}.`;
  return `Move ${what}${call ? '' : ', with any variables for that,'} out of the IsPostBack test${phase === 'load' ? '' : ` and into ${EVENTS[phase]}`}${when}.`;
}

function whyRebind({ fillsOn }: DeclaredUse, phase: Phase): string {
  const early = 'Filled any later than Page_Init, it forgets what the visitor chose or opened.';
  if (fillsOn === undefined) return `It is filled on every request, but too late. ${early}`;
  const when = fillsOn === 'first-load' ? 'only on the first load' : 'only on some requests';
  return `It is filled ${when}, so with the attribute alone it is empty after a postback.${phase === 'init' ? ` ${early}` : ''}`;
}

export function adviseOnKey({ sets, reads, isOnlyRead }: KeyUse): SettledAdvice {
  const lines = [...sets, ...reads];
  if (sets.length === 0) return keyAdvice;
  if (!isOnlyRead)
    return {
      ...keyAdvice,
      lines,
      change: `Keep that value, which is set at ${sourcesText(sets)}, on the server instead, and leave view state on.`,
    };
  return {
    risk: 'rebind',
    lines,
    change: `Drop the key at ${sourcesText(sets)}, and load the data again where it is read${reads.length > 0 ? ` (${sourcesText(reads)})` : ''}.`,
    reason:
      'Code sets it while the page loads and then only reads it. Leave view state on: with it off the value is null on postback.',
  };
}
