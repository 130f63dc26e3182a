import { Lines } from '../lines.ts';
import { blankCode } from './blank.ts';
import { csharpMethods } from './csharp.ts';
import type { CodeSummary, Method } from './facts.ts';
import { vbMethods } from './vb.ts';

const CSHARP_CLASS = /\bclass\s+(\w+)(?:\s*<[^>{]{0,200}>)?(?:\s*:\s*(?:global::)?([\w.]+))?/g;
const VB_CLASS =
  /^[ \t]*(?:<[^>\r\n]{0,200}>\s*)?(?:\w+[ \t]+){0,4}Class[ \t]+\[?(\w+)\]?(?:[\s:]+Inherits\s+([\w.]+))?/gim;
const PARSE_CHILDREN = /\bParseChildren(?:Attribute)?\s*\(\s*(?:\w+\s*:?=\s*)?(true|false)[^{}]*$/i;
const ATTRIBUTES_CHARS = 600;

/** Only code that mentions one of these can matter to a control's view state. */
const PAGE_CODE =
  /ViewState|IsPostBack|DataBind|Page_(Load|Init|PreRender)|On(Load|Init|PreRender)|EventArgs|partial/i;
const COMMON_WORDS = new Set(
  'as bool dim each false for in int is new not nothing null object of return string then true var if else next end and or sender e'.split(
    ' ',
  ),
);

export interface ScannedCode {
  summary: CodeSummary;
  methods: Method[];
}

export function scanCode(source: string, isVb: boolean, isCodeBehind: boolean): ScannedCode {
  const blanked = blankCode(source, isVb);
  const { code, strings } = blanked;
  const lines = new Lines(source);
  const stringsAfter = (pattern: RegExp, count: number): (string | undefined)[][] =>
    [...code.matchAll(pattern)].map(({ 0: call, index }) =>
      [...code.slice(index + call.length, index + call.length + 600).matchAll(/"[^"]*"/g)]
        .slice(0, count)
        .map((quote) => strings.get(index + call.length + quote.index)),
    );
  const summary: CodeSummary = {
    classes: [...code.matchAll(isVb ? VB_CLASS : CSHARP_CLASS)].map(
      ({ 0: head, 1: name, 2: base, index }) => {
        const rule = PARSE_CHILDREN.exec(
          code.slice(Math.max(0, index - ATTRIBUTES_CHARS), index + head.length),
        )?.[1];
        return {
          name,
          base: base?.split('.').at(-1),
          hasPropertyTags: rule ? rule.toLowerCase() === 'true' : undefined,
        };
      },
    ),
    foundIds: [...code.matchAll(/\bFindControl\w*\s*\((?:[\w.]{1,60},)?\s*(?=")/gi)].flatMap(
      ({ 0: call, index }) => {
        const id = strings.get(index + call.length)?.toLowerCase();
        return id && /^\w+$/.test(id) ? [{ id, line: lines.at(index) }] : [];
      },
    ),
    routes: stringsAfter(/\bMapPageRoute\s*\(/gi, 3).flatMap((texts) => {
      const at = texts.findIndex((text) => /\.aspx$/i.test(text ?? '') && text!.startsWith('~'));
      return at > 0 ? [{ url: texts[at - 1] ?? '', path: texts[at]! }] : [];
    }),
  };
  if (!isCodeBehind && !PAGE_CODE.test(code)) return { summary, methods: [] };

  const constants = new Map<string, string>();
  for (const { 0: head, 1: name, index } of code.matchAll(
    /\b(?:const|readonly)\s+(?:string\s+)?(\w+)(?:\s+As\s+String)?\s*=\s*(?=")/gi,
  ))
    constants.set(name, strings.get(index + head.length) ?? '');
  const methods = (isVb ? vbMethods : csharpMethods)({
    ...blanked,
    lines,
    isVb,
    constants,
  });
  for (const method of methods)
    method.facts = method.facts.filter(
      ({ type, name }) => (type !== 'call' && type !== 'mention') || !COMMON_WORDS.has(name),
    );
  return { summary, methods };
}
