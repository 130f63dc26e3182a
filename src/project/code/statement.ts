import type { Lines } from '../lines.ts';
import type { BlankedCode } from './blank.ts';
import type { Guard, Method } from './facts.ts';

// Reads the facts out of one statement, in either language.

const CHAIN =
  /(?<![\p{L}\p{N}_.])(?:(?:this|me|mybase|base|page)\.)?([\p{L}_][\p{L}\p{N}_]*)((?:\.[\p{L}_][\p{L}\p{N}_]*){0,6})/giu;
const KEY = /^\s*[[(]\s*("[^"]*"|[\w.]+)\s*[\]),]/;
const EDITS =
  /\.(Add|AddRange|Insert|InsertAt|Remove\w*|Delete|Clear|ImportRow|Merge|Sort|AcceptChanges)\b|(?<!(?:ViewState|Session|Attributes|Style)\s*[[(][^\])]{0,80})[\])](\.\w+)?\s*[+-]?=(?![=>])/i;

export interface StatementContext extends BlankedCode {
  lines: Lines;
  isVb: boolean;
  /** The values of the string constants in the file, by name. */
  constants: Map<string, string>;
}

/** `target` is the object of VB's With block. In a `condition`, VB's `=` compares. */
export function readStatement(
  context: StatementContext,
  method: Method,
  [start, end]: [number, number],
  guard: Guard,
  { target, isCondition }: { target?: string; isCondition?: boolean } = {},
): void {
  const { code, strings, lines, isVb, constants } = context;
  const text = code.slice(start, end);
  const first = text.search(/\S/);
  const assignment = (at: number, from: number): 'set' | 'append' | undefined => {
    if (isCondition || (isVb && from !== first)) return undefined;
    const sign = /^\s*([+&]?)=(?![=>])/.exec(text.slice(at, at + 40));
    return sign ? (sign[1] ? 'append' : 'set') : undefined;
  };
  const add = (name: string, members: string, from: number, after: number): void => {
    const [line, member] = [lines.at(start + from), members.slice(1).toLowerCase()];
    const key = name === 'viewstate' ? KEY.exec(text.slice(after, after + 400)) : null;
    if (key) {
      const keyName =
        strings.get(start + after + key[0].indexOf('"')) ??
        constants.get(key[1].split('.').at(-1)!);
      const isSet = member === 'add' || assignment(after + key[0].length, from);
      if (keyName)
        method.facts.push({ type: isSet ? 'set-key' : 'read-key', name: keyName, line, guard });
      return;
    }
    // `Attributes["x"] = …` sets something too.
    const indexer =
      /^\s*(\[[^\]]{0,200}\]|\(\s*"[^"]{0,200}"\s*\))/.exec(text.slice(after, after + 210))?.[0] ??
      '';
    const isInvoked = /^\s*\(/.test(text.slice(after, after + 20)) || (isVb && from === first);
    const type =
      assignment(after + indexer.length, from) ??
      (isInvoked ? (member ? 'invoke' : 'call') : member ? 'read' : 'mention');
    method.facts.push({ type, name, member: member || undefined, line, guard });
  };

  const own = target && /^\s*((?:\.\w+){1,6})/.exec(text);
  if (own) add(target, own[1], first, own[0].length);
  for (const { 0: whole, 1: name, 2: members, index } of text.matchAll(CHAIN))
    add(name.toLowerCase(), members, index, index + whole.length);
  if (!isCondition && EDITS.test(text.slice(0, 2000))) method.edits = true;
}
