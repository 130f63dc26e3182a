import { formatBytes, formatShare } from '../lib/format.ts';
import { hasFailed, mapStates, type Diagnosis, type Exchange } from '../model/exchange.ts';
import { REQUEST_LIMIT_BYTES } from '../model/field.ts';
import { pagePath } from '../model/page-path.ts';
import type { ServerError } from '../model/server-error.ts';
import type { FoundState } from '../model/state.ts';
import { faultOfEvents } from './events.ts';
import { movedControls } from './moved.ts';
import { faultInTransit, type Cause, type Post } from './transit.ts';

const TITLES: Record<ServerError, string> = {
  mac: 'Validation of viewstate MAC failed',
  'invalid-state': 'The state information is invalid',
  'event-validation': 'Invalid postback or callback argument',
  'load-failed': 'Failed to load viewstate',
  'request-length': 'Maximum request length exceeded',
  'request-validation': 'A potentially dangerous Request.Form value was detected',
  other: 'The postback failed',
};
const CANNOT_TELL = 'The browser cannot tell why.';
const SEE_THE_LOG =
  'The server’s event log has the exception. On a development machine, <customErrors mode="Off"/> shows it in the page.';

/** The likely cause of a failed postback. `earlier` holds the states served before it, oldest first. */
export function diagnose(
  exchange: Exchange<FoundState>,
  earlier: readonly FoundState[],
  showsValues = true,
): Diagnosis | undefined {
  if (exchange.diagnosis || !hasFailed(exchange) || !exchange.sent) return exchange.diagnosis;
  const error = exchange.error ?? 'other';
  return { title: TITLES[error], ...explain(error, exchange as Post, earlier, showsValues) };
}

/** For a timeline whose states are indexes. */
export function diagnoseAll(
  exchanges: readonly Exchange<number>[],
  states: readonly FoundState[],
  showsValues: boolean,
): Exchange<number>[] {
  return exchanges.map((exchange, at) => {
    if (!hasFailed(exchange)) return exchange;
    const earlier = exchanges
      .slice(0, at)
      .flatMap(({ received }) => (received === undefined ? [] : [states[received]]));
    return {
      ...exchange,
      diagnosis: diagnose(
        mapStates(exchange, (index) => states[index]),
        earlier,
        showsValues,
      ),
    };
  });
}

function explain(
  error: ServerError,
  post: Post,
  earlier: readonly FoundState[],
  showsValues: boolean,
): Cause {
  const inTransit = (): Cause | undefined => faultInTransit(post, earlier);
  const asServed = post.served
    ? 'The state was sent exactly as it was served.'
    : 'The response that served this state was not captured, so the two cannot be compared.';
  switch (error) {
    case 'request-length':
      return tooLong(post);
    case 'request-validation':
      return {
        cause: 'A posted field holds markup. The state is not at fault.',
        evidence: 'ASP.NET’s request validation refused the form; its error page names the field.',
        fix: 'Encode the text before it is posted, or set ValidateRequestMode="Disabled" on that control and encode its value wherever it is shown.',
      };
    case 'mac':
      return inTransit() ?? keysDiffer(post, asServed);
    case 'event-validation':
      return (
        faultOfEvents(post, showsValues) ??
        inTransit() ?? {
          cause: CANNOT_TELL,
          evidence: post.sent.eventValidation
            ? 'No posted list value is known to be unregistered. If the field is encrypted, the application’s key lets it be checked.'
            : 'No __EVENTVALIDATION field was posted.',
          fix: 'The usual cause is a grid or list that is bound again in Page_Load on a postback, which gives its buttons new IDs. Bind inside if (!IsPostBack).',
        }
      );
    case 'load-failed':
      return treeChanged(post, earlier);
    case 'invalid-state':
      return (
        inTransit() ?? {
          cause: CANNOT_TELL,
          evidence: `${asServed} It may have been changed on the way, or hold a type that the server can no longer load.`,
          fix: `Check proxies and firewalls, and whether the site was recompiled. ${SEE_THE_LOG}`,
        }
      );
    case 'other':
      if (post.httpStatus === 0)
        return (post.bodyBytes ?? 0) > REQUEST_LIMIT_BYTES
          ? tooLong(post)
          : {
              cause: CANNOT_TELL,
              evidence: 'No response came.',
              fix: 'The Network panel shows how the connection ended.',
            };
      return (
        refusal(post) ??
        inTransit() ??
        faultOfEvents(post, showsValues) ?? {
          cause: CANNOT_TELL,
          evidence: `The response, with status ${post.httpStatus}, names no view state error. ${asServed}`,
          fix: SEE_THE_LOG,
        }
      );
  }
}

/** A status that says the page's own code never ran, or never answered. */
function refusal({ httpStatus = 0, bodyBytes = 0 }: Post): Cause | undefined {
  const evidence = `The status is ${httpStatus}, and the body was ${formatBytes(bodyBytes)}.`;
  if (httpStatus === 401 || httpStatus === 403)
    return {
      cause: 'The server, or something in front of it, refused the request.',
      evidence,
      fix: 'Check whether the sign-in has expired. A web application firewall can also refuse a long state, or one that matches a rule by chance.',
    };
  return httpStatus >= 502 && httpStatus <= 504
    ? {
        cause: 'The application gave no answer.',
        evidence,
        fix: 'Check the application pool, and the timeouts of any proxy in front of it.',
      }
    : undefined;
}

function tooLong({ bodyBytes = 0, stateBytes = 0 }: Post): Cause {
  const isState = stateBytes > bodyBytes / 2;
  return {
    cause: isState
      ? 'The state makes the request too long.'
      : 'The request is too long, but not because of its state.',
    evidence: `The body is ${formatBytes(bodyBytes)}, and the state is ${formatShare(stateBytes, bodyBytes)} of it. ASP.NET’s default limit is 4 MB.`,
    fix: `${isState ? 'Shrink the state, starting with its heaviest controls, or raise' : 'For uploads, raise'} <httpRuntime maxRequestLength> and IIS’s maxAllowedContentLength.`,
  };
}

function keysDiffer({ sent, served }: Post, asServed: string): Cause {
  const underKey =
    sent.key?.holds === undefined
      ? ''
      : sent.key.holds
        ? ' It is valid under your key, so the server that received it had another key or user key.'
        : ' It is not valid under your key.';
  return {
    cause: served
      ? 'The server’s key or the user key changed between the response and the postback.'
      : CANNOT_TELL,
    evidence: `${asServed}${underKey} The browser cannot tell which of the two changed.`,
    fix: 'Give every server of a farm the same fixed <machineKey>; an AutoGenerate key can also change when the application pool recycles. If the page sets ViewStateUserKey, check for a sign-in, a sign-out or an expired session.',
  };
}

function treeChanged({ sent, url }: Post, earlier: readonly FoundState[]): Cause {
  const before = earlier.findLast(
    (state) => state.text !== sent.text && pagePath(state.url ?? url) === pagePath(url),
  );
  const moved = before ? movedControls(before, sent) : [];
  const fix =
    'Controls added in code must be added again on every postback, of the same kinds and in the same order, by Page_Init or Page_Load.';
  if (moved.length === 0)
    return {
      cause:
        'The server built another control tree than the one that saved this state. The browser cannot tell where they differ.',
      evidence: 'No earlier state of this page has a control of another kind or in another place.',
      fix,
    };
  return {
    cause:
      'Controls changed their kind or place, and the next request did not build them that way again.',
    evidence: moved.join(' '),
    fix,
  };
}
