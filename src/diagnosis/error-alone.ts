import type { PostFacts } from '../capture/post.ts';
import { decodeFound } from '../controls/decode-found.ts';
import { clip, pageName } from '../lib/format.ts';
import type { Failure } from '../model/exchange.ts';
import { pagePath } from '../model/page-path.ts';
import type { ServerError } from '../model/server-error.ts';
import type { FoundState } from '../model/state.ts';
import type { ShownError } from '../sources/errors/exception.ts';
import { SEE_THE_LOG, type FailedPost } from './cause.ts';
import { appException } from './causes/app-exception.ts';
import { chunkMissing } from './causes/chunk-missing.ts';
import { REBUILD_CONTROLS } from './causes/control-tree-changed.ts';
import { duplicateStateField } from './causes/duplicate-state-field.ts';
import { eventValidationMismatch } from './causes/event-validation-mismatch.ts';
import { markupInField } from './causes/markup-in-field.ts';
import { notSerializable } from './causes/not-serializable.ts';
import { plusBecameSpace } from './causes/plus-became-space.ts';
import { stateCutShort } from './causes/state-cut-short.ts';
import { strayAsyncOutput } from './causes/stray-async-output.ts';
import { tooManyFields } from './causes/too-many-fields.ts';
import { firstCause, worded } from './diagnose.ts';

// For an error that comes without the requests around it: a pasted message, an error page or a log entry.

export interface LoneError extends ShownError {
  /** The state that the error repeats, and the form that was posted. */
  state?: FoundState;
  posted?: PostFacts;
  referer?: string;
}

/** These need no earlier response. */
const SELF_EVIDENT = [
  duplicateStateField,
  chunkMissing,
  plusBecameSpace,
  stateCutShort,
  eventValidationMismatch,
  markupInField,
  tooManyFields,
  notSerializable,
  strayAsyncOutput,
  appException,
];

const CAPTURE =
  'To settle it, keep the ViewState panel open, or save a HAR file with content, from loading the page until it fails.';

/** For each error: the id of its usual cause, and its causes with the likeliest first. */
const LIKELY: Partial<Record<ServerError, { id: string; causes: string[]; fix: string }>> = {
  mac: {
    id: 'server-key-changed',
    causes: [
      'the machineKey differs between servers, or was generated anew when the application pool recycled',
      'the ViewStateUserKey changed with a sign-in or an expired session',
      'the state is another page’s or another site’s',
      'it was changed on the way',
    ],
    fix: 'Give every server the same fixed <machineKey>, and check whether the page sets ViewStateUserKey.',
  },
  'invalid-state': {
    id: 'unknown',
    causes: [
      'a proxy, a firewall or a script cut the state short, or turned its + signs into spaces',
      '__EVENTVALIDATION is from another response than the state',
      'the form has two __VIEWSTATE fields, or lacks a chunk',
      'it holds a class that was recompiled since',
    ],
    fix: 'The inner exception in the server’s event log narrows it down.',
  },
  'event-validation': {
    id: 'unknown',
    causes: [
      'a grid or list is bound again in Page_Load before its button’s event',
      'a script added an option to a list, or posted for a control that is not rendered',
      'the form was posted before __EVENTVALIDATION had loaded',
    ],
    fix: 'Bind inside if (!IsPostBack), and register what a script adds. Leave event validation on.',
  },
  'load-failed': {
    id: 'control-tree-changed',
    causes: [
      'code adds controls in another order, or of other kinds, on the postback',
      'a user control or a master page is chosen differently on the postback',
      'the markup was deployed anew while the page was open',
    ],
    fix: REBUILD_CONTROLS,
  },
  'request-length': {
    id: 'body-too-large',
    causes: ['an upload is larger than maxRequestLength', 'the state alone is that large'],
    fix: 'Raise <httpRuntime maxRequestLength>, which counts kilobytes, or shrink the state.',
  },
};

export function diagnoseAlone({ error, exception, state, posted, referer }: LoneError): Failure {
  // The state is the echo itself, so comparing the two would prove nothing.
  const sent = state ?? { text: '', chars: 0, role: 'page' };
  const post: FailedPost = {
    time: 0,
    kind: 'postback',
    url: state?.url ?? '',
    ...posted,
    error,
    exception: exception && { ...exception, echo: undefined },
    sent,
    earlier: [],
    showsValues: false,
  };
  const evident = firstCause(SELF_EVIDENT, post);
  if (evident) return { error, diagnosis: { ...evident, fix: `${evident.fix} ${CAPTURE}` } };

  const stranger = otherPage(referer, state?.url);
  const { id = 'unknown', causes = [], fix = SEE_THE_LOG } = LIKELY[error] ?? {};
  const cause =
    causes.length > 0
      ? `The likely causes, in order: ${causes.map((each, at) => `(${at + 1}) ${each}`).join('; ')}.`
      : 'The page hides the exception.';
  const evidence = [stateCheck(state), stranger].filter(Boolean).join(' ');
  return { error, diagnosis: worded(id, { cause, evidence, fix: `${fix} ${CAPTURE}` }, post) };
}

function stateCheck(state: FoundState | undefined): string {
  if (!state) return 'The text holds no state to check.';
  if (state.isShortened) return 'The text has only the start of the state, which proves nothing.';
  const { status } = decodeFound(state);
  if (state.key?.holds !== undefined)
    return `The state is ${state.key.holds ? '' : 'not '}valid under your key.`;
  if (status === 'decoded') return 'The state arrived whole, so it was not cut short.';
  return status === 'encrypted'
    ? 'The state is encrypted, so only the application’s key can check it.'
    : '';
}

function otherPage(referer: string | undefined, path: string | undefined): string {
  if (!referer || !path || !URL.canParse(referer)) return '';
  const { host, pathname } = new URL(referer);
  const posted = new URL(path, referer).pathname;
  return pagePath(pathname) === pagePath(posted)
    ? ''
    : `The Referer is ${clip(host + pathname, 120)} and not ${pageName(path)}, so another page or another site may have posted this state.`;
}
