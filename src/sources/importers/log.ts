// The state in ASP.NET's "Invalid viewstate" text: an error page, an event log entry or a logged exception.

export interface LoggedState {
  value: string;
  /** It ends in an ellipsis, which is not part of `value`. */
  isShortened: boolean;
  path?: string;
  referer?: string;
}

const LOGGED_STATE =
  /\b(?:ViewState|PersistedState):[ \t]*(?:\r?\n[ \t]*(?=[\w+/%]{16}))?((?:[^\s<"[\]]+|"[^\s<\]]*)?(?:(?<![=.…])[ \t]*\r?\n[ \t]*(?![A-Z]?[a-z]+\s*$)[\w+/=%]{4,}(?:\.\.\.|…)?(?=[ \t]*(?:\r?\n|\]|$))|(?:(?<![=.…]) +(?![A-Z][\w-]*:|at \w+\.)[\w+/=%]+(?:\.\.\.|…)?)){0,20000})/g;
const ELLIPSIS = /(\.{3,}|…)$/;
const MAX_LOG_ENTRIES = 2000;
const AROUND_CHARS = 1000;

export function isLogEntry(text: string): boolean {
  return /Invalid viewstate|Viewstate verification failed|Client IP|PersistedState|^\s*ViewState:/i.test(
    text,
  );
}

export function readLoggedStates(log: string): LoggedState[] {
  // In a log of JSON lines, an entry's own line ends are escapes.
  const text = (
    /^[[{]\s*["{]/.test(log) ? log.replace(/\\[rn]/g, '\n').replaceAll('\\t', '\t') : log
  ).replace(/\r(?!\n)/g, '\n');
  const states: LoggedState[] = [];
  for (const { 0: whole, 1: written, index } of text.matchAll(LOGGED_STATE)) {
    const value = written.replace(ELLIPSIS, '');
    if (value === '') continue;
    // An exception has these two before the state, and the event log has them after it.
    const isEvent = whole.startsWith('Persisted');
    const end = index + whole.length;
    const around = [
      text.slice(Math.max(0, index - AROUND_CHARS), index),
      isEvent ? text.slice(end, end + AROUND_CHARS) : '',
    ];
    const line = (pattern: RegExp): string | undefined =>
      ([...around[1].matchAll(pattern)][0] ?? [...around[0].matchAll(pattern)].at(-1))?.[1];
    const state = {
      value,
      isShortened: value !== written,
      path: line(/\bPath:[ \t]*(\/\S*)/gi),
      referer: line(/\bReferer:[ \t]*(https?:\S*)/gi),
    };
    // An error page has the state twice, the second time whole.
    const last = states.at(-1);
    const isRepeat =
      last &&
      last.path === state.path &&
      (last.isShortened
        ? value.startsWith(last.value)
        : last.value === value && text.includes('[ViewStateException]'));
    if (isRepeat) states.pop();
    if (states.push(state) === MAX_LOG_ENTRIES) break;
  }
  return states;
}
