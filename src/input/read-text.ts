// Finds out from a text's content what it is, and hands it to that kind's importer.
import { textStartsLikeState } from '../codec/field.ts';
import type { UnpackBudget } from '../codec/unpack-budget.ts';
import type { Input } from '../model/input.ts';
import type { FormDefect, FoundState } from '../model/state.ts';
import { findStates } from '../sources/form-states.ts';
import { readCopiedRequests } from '../sources/importers/copied-request.ts';
import { isDelta, lateDeltaStart } from '../sources/importers/delta.ts';
import { readElmahForm } from '../sources/importers/elmah.ts';
import { hasFieldLines, readFieldLines } from '../sources/importers/field-lines.ts';
import { readHistoryState } from '../sources/importers/history-url.ts';
import { isLogEntry, readLoggedStates } from '../sources/importers/log.ts';
import { isMultipart } from '../sources/importers/multipart.ts';
import { readBody } from '../sources/importers/post-body.ts';
import { readResponse } from '../sources/importers/response.ts';
import { readTrace } from '../sources/importers/trace.ts';
import { unwrapPage } from '../sources/importers/wrapped-page.ts';
import { lookalikeMessage, lookalikeOfValue } from '../sources/lookalikes.ts';
import { orEmbedded } from './embedded-state.ts';
import { errorText, withFailure } from './error-text.ts';
import { fromFields, fromStates } from './from-fields.ts';
import { fromJson, fromYaml } from './read-json.ts';

type Importer = (text: string, budget: UnpackBudget) => Input | undefined;

/** In order: a kind that can hold another comes before it. */
const IMPORTERS: Importer[] = [
  (text, budget) => fromJson(text, budget, (inner) => readText(inner, budget)),
  fromYaml,
  fromHistory,
  fromCommand,
  fromMultipart,
  fromElmah,
  fromResponse,
  fromLog,
  fromUrlEncoded,
  fromFieldLines,
];
const MARKUP = /<(input|form|html|body|!doctype|div|span|p)\b/i;
const BASE64_LIKE = /^[\w\s+/=%\\&#;"'`“”‘’>,\u00ad\u200b-\u200f\ufeff-]+$/;

export function readText(content: string, budget: UnpackBudget): Input {
  // Editors and terminals leave marks around a text; Markdown leaves a fence.
  const text = content
    .trim()
    .replace(/^```\w*\s|```$/g, '')
    .replace(isQuotedMail(content) ? /^[ \t]*(> ?)+/gm : /^$/, '')
    .trim();
  if (text === '') return { kind: 'empty file', states: [], message: 'There is nothing in it.' };
  let fruitless: Input | undefined;
  for (const importer of IMPORTERS) {
    const input = importer(text, budget);
    if (input?.states.length || input?.isCertain) return withFailure(orEmbedded(input, text), text);
    fruitless ??= input;
  }
  // Spaces at the end of a bare value may once have been + signs.
  const last = orEmbedded(
    fruitless && !textStartsLikeState(text)
      ? fruitless
      : fromBareValue(content.includes('```') ? text : content.trimStart()),
    text,
  );
  if (last.kind === 'UpdatePanel response') return withFailure(last, text);
  const failed = withFailure(
    { kind: 'error text', states: last.kind === 'text' ? last.states : [] },
    text,
  );
  return failed.failure ? failed : last;
}

function isQuotedMail(text: string): boolean {
  return /^>.*<input\b/im.test(text.slice(0, 4096));
}

function fromHistory(text: string): Input | undefined {
  const history = readHistoryState(text);
  if (!history) return undefined;
  const { url, value } = history;
  const kind = 'history address';
  if (/=[^=]/.test(value))
    return {
      kind,
      states: [],
      isCertain: true,
      message:
        'The history state after #&& is in plain text already, as EnableSecureHistoryState is off.',
    };
  const notes = ['This is ScriptManager’s history state, and not a page’s view state.'];
  return { kind, states: [{ text: value, chars: value.length, role: 'control', url, notes }] };
}

function fromCommand(text: string): Input | undefined {
  const copied = readCopiedRequests(text);
  if (!copied) return undefined;
  const inputs = copied.requests.map(({ url, body }) =>
    fromFields(copied.kind, readBody(body || (url?.split('?')[1] ?? '')), url),
  );
  const states = inputs.flatMap((input) => input.states);
  return {
    kind: copied.kind,
    states,
    isCertain: true,
    message: states.length > 0 ? undefined : inputs[0]?.message,
  };
}

function fromMultipart(text: string): Input | undefined {
  return isMultipart(text)
    ? { ...fromFields('multipart body', readBody(text)), isCertain: true }
    : undefined;
}

function fromElmah(text: string): Input | undefined {
  const fields = readElmahForm(text);
  return fields && fromFields('ELMAH error', fields);
}

function fromResponse(text: string): Input | undefined {
  const late = isDelta(text) ? -1 : lateDeltaStart(text);
  const isAsync = late > 0 && !/<form\b/i.test(text.slice(0, late));
  if (!isDelta(text) && !isAsync && !MARKUP.test(text)) return undefined;
  let response = readResponse(text, isAsync);
  const trace = response.forms.length === 0 ? readTrace(text) : undefined;
  if (trace) {
    const states = findStates(trace.form).map((state) => ({ ...state, trace: trace.root }));
    return {
      kind: 'trace',
      states,
      trace: trace.root,
      isCertain: true,
      message:
        states.length > 0
          ? undefined
          : 'This trace holds no view state. Open it together with the page that it traced, and it names that page’s controls.',
    };
  }
  const inner = response.forms.length === 0 ? unwrapPage(text) : undefined;
  if (inner) response = readResponse(inner);
  return fromStates(response.kind, response.forms.flat(), response.fields);
}

function fromLog(text: string): Input | undefined {
  if (!isLogEntry(text)) return undefined;
  const states = readLoggedStates(errorText(text)).map(
    ({ value, path, isShortened }): FoundState => {
      // The server joins two fields of one name with a comma.
      const [text, ...others] = value.split(/,(?=[\w+/]{8})/);
      const defects: FormDefect[] | undefined = others.length > 0 ? ['duplicate-field'] : undefined;
      return {
        text,
        chars: text.length,
        role: 'page',
        url: path,
        defects,
        isShortened: (isShortened && !defects) || undefined,
      };
    },
  );
  return states.length > 0 ? { kind: 'log entry', states } : undefined;
}

function fromUrlEncoded(text: string): Input | undefined {
  const [address = ''] = /^https?:\/\/[^\s?]+\?|^\?/i.exec(text) ?? [];
  const body = text.slice(address.length).replace(/^["']|["']$/g, '');
  const hasFields = /^[^\s=<]{1,500}=/.test(body) && /&(?!#)|=[^=\s]|^__/.test(body);
  if (!hasFields || (!body.includes('&') && /[\r\n]__/.test(body))) return undefined;
  // A long body is often wrapped, and no line break belongs in one.
  return fromFields(
    'postback body',
    readBody(body.replace(/[\r\n]\s*|(?<=&)amp;/g, '')),
    address.slice(0, -1) || undefined,
  );
}

function fromFieldLines(text: string): Input | undefined {
  return hasFieldLines(text) ? fromFields('list of form fields', readFieldLines(text)) : undefined;
}

function fromBareValue(text: string): Input {
  const kind = 'bare value';
  const framework = lookalikeOfValue(text.trim());
  if (framework) return { kind, states: [], message: lookalikeMessage(framework) };
  const head = text.slice(0, 4096);
  const isProse =
    (head.trim().match(/ /g)?.length ?? 0) > Math.max(1, head.length / 12) && !/\S{40}/.test(head);
  if (
    textStartsLikeState(text) ||
    (BASE64_LIKE.test(head) && !isProse && head.length >= 16) ||
    head.startsWith('/wE')
  ) {
    return { kind, states: [{ text, chars: text.length, role: 'page' }] };
  }
  return {
    kind: 'text',
    states: [],
    message:
      'There is no ASP.NET view state in it. A value, a saved page, a request or response, a log entry or a HAR file can be read.',
  };
}
