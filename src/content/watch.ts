import type { FrameMessage } from '../extension/messages.ts';
import { readChoices } from './choices.ts';
import { HIDDEN, hiddenInputs, holdsState, readFields, stateInputs } from './fields.ts';
import { errorText } from './for-views.ts';
import { documentId, listen, send } from './messaging.ts';
import { sendSubmit } from './submit.ts';

let observer: MutationObserver | undefined;
/** The page's size less that of its state, measured once. */
let otherChars: number | undefined;

function navigationEntry(): PerformanceNavigationTiming | undefined {
  return performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined;
}

function sendLeaving(): void {
  if (observer) send({ type: 'leaving', documentId });
}

/** Tells the background of the frame's state. Only a document that has some is watched for changes. */
export function sendFrame(reason: FrameMessage['reason']): void {
  if (!observer && !hiddenInputs().some(holdsState)) return;
  const forms = readFields([...stateInputs().values()]);
  listen();
  addEventListener('pagehide', sendLeaving);
  addEventListener('formdata', sendSubmit as EventListener, true);
  const navigation = navigationEntry();
  const stateChars = forms
    .flat()
    .reduce((sum, field) => sum + (field.chars ?? field.value.length), 0);
  // Serializing a heavy page would hold it up, so the response's size is used where it can be right.
  const servedBytes = navigation?.decodedBodySize ?? 0;
  otherChars ??=
    (servedBytes > stateChars ? servedBytes : document.documentElement.outerHTML.length) -
    stateChars;
  send({
    type: 'frame',
    documentId,
    reason: reason === 'load' && navigation?.type === 'back_forward' ? 'restore' : reason,
    time: Date.now(),
    startedAt: Date.now() - performance.now(),
    httpStatus: navigation?.responseStatus || undefined,
    durationMs: navigation?.responseEnd
      ? Math.round(navigation.responseEnd - navigation.requestStart)
      : undefined,
    choices: readChoices(),
    url: location.href,
    action: document.querySelector('form[action]')?.getAttribute('action') ?? undefined,
    pageChars: otherChars + stateChars,
    forms,
  });
  observer?.disconnect();
  observer =
    forms.length > 0
      ? new MutationObserver((records) => records.some(touchesState) && sendFrame('change'))
      : undefined;
  // An UpdatePanel may replace the input rather than set its value.
  observer?.observe(document, { subtree: true, childList: true, attributeFilter: ['value'] });
}

/** For a form that a script adds to a page which had none. */
export function lookAgain(): void {
  if (!observer) sendFrame('load');
}

function touchesState({ type, target, addedNodes, removedNodes }: MutationRecord): boolean {
  return (type === 'attributes' ? [target] : [...addedNodes, ...removedNodes]).some((node) => {
    if (!(node instanceof Element)) return false;
    const inputs = node.matches(HIDDEN) ? [node] : [...node.querySelectorAll(HIDDEN)];
    return (inputs as HTMLInputElement[]).some(holdsState);
  });
}

export function sendErrorPage(): void {
  const httpStatus = navigationEntry()?.responseStatus ?? 0;
  if (httpStatus < 400) return;
  listen();
  send({
    type: 'error',
    time: Date.now(),
    startedAt: Date.now() - performance.now(),
    httpStatus,
    text: errorText(),
  });
}
