import type { Lines } from '../lines.ts';
import type { BlankedCode } from './blank.ts';
import { within, type Guard, type Method } from './facts.ts';

// Reads the facts out of one statement, in either language.

const CHAIN =
  /(?<![\p{L}\p{N}_.])(?:(?:this|me|mybase|base|page)\.)?([\p{L}_][\p{L}\p{N}_]*)((?:\.[\p{L}_][\p{L}\p{N}_]*){0,6})/giu;
const KEY = /^\s*[[(]\s*("[^"]*"|[\w.]+)\s*[\]),]/;
const EDITS =
  /\.(Add|AddRange|Insert|InsertAt|Remove\w*|Delete|Clear|ImportRow|Merge|Sort|AcceptChanges)\b|(?<!(?:ViewState|Session|Attributes|Style)\s*[[(][^\])]{0,80})[\])](\.\w+)?\s*[+-]?=(?![=>])/i;

/** `[2].Visible` or `(i).Text`: an index or arguments, and the members that follow. */
const FURTHER = /^\s*[[(](?:[^[\]()]|[[(][^[\]()]*[\])])*[\])]((?:\.\w+){1,6})/;
/** What follows one of these in a statement may not run. */
const SHORT_CIRCUIT = /&&|\|\||\?|\b(AndAlso|OrElse)\b|=\s*If\s*\(/i;

export interface StatementContext extends BlankedCode {
  lines: Lines;
  isVb: boolean;
  /** The values of the string constants in the file, by name. */
  constants: Map<string, string>;
}

/** `target` is the object of VB's With block, as a name and its members. In a `condition`, VB's `=` compares. */
export function readStatement(
  context: StatementContext,
  method: Method,
  [start, end]: [number, number],
  outerGuard: Guard,
  { target, isCondition }: { target?: string[]; isCondition?: boolean } = {},
): void {
  const { code, strings, lines, isVb, constants } = context;
  const text = code.slice(start, end);
  const first = text.search(/\S/);
  const isConditional = context.conditional.some(([from, to]) => start >= from && start < to);
  const certainUntil = SHORT_CIRCUIT.exec(text)?.index ?? Infinity;
  const assignment = (at: number, from: number): 'set' | 'append' | undefined => {
    if (isCondition || (isVb && from !== first)) return undefined;
    const sign = /^\s*([+&]?)=(?![=>])/.exec(text.slice(at, at + 40));
    return sign ? (sign[1] ? 'append' : 'set') : undefined;
  };
  const add = (name: string, firstMembers: string, from: number, firstEnd: number): void => {
    const guard =
      isConditional || from > certainUntil ? within(outerGuard, 'sometimes') : outerGuard;
    let [members, after] = [firstMembers, firstEnd];
    for (
      let more;
      members && members.length < 200 && (more = FURTHER.exec(text.slice(after, after + 300)));
      after += more[0].length
    )
      members += more[1];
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
  if (own) add(target[0], ['', ...target.slice(1)].join('.') + own[1], first, own[0].length);
  for (const { 0: whole, 1: name, 2: members, index } of text.matchAll(CHAIN))
    add(name.toLowerCase(), members, index, index + whole.length);
  // A value that is handed on as an argument may be changed there.
  const handsKeyOn = /\w\s*\([^=;]{0,200}\bViewState\s*[[(]/i.test(
    text
      .slice(0, 2000)
      .replace(/\b(CType|DirectCast|TryCast|IsNothing|DataView|if|while)\s*\(/gi, ''),
  );
  if (handsKeyOn && !isCondition) method.edits = true;
  if (!isCondition && EDITS.test(text.slice(0, 2000))) method.edits = true;
}
