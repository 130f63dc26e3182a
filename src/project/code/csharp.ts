import { branchGuards, LEAVES_PAGE, within, type Guard, type Method } from './facts.ts';
import { readStatement, type StatementContext } from './statement.ts';

// Finds the methods of C# code, and when each of their statements runs.

const TYPE_HEAD = /\b(namespace|class|struct)\s+\w/;
const KEYWORD =
  /\s*(?:(if|for|foreach|while|using|lock|switch|catch)\s*(?=\()|(try|finally|do|catch|get|set)\b\s*(?=\{))/y;
const ELSE = /\s*else\b/y;
const HAS_LEFT = new RegExp(
  String.raw`[{};]\s*${LEAVES_PAGE}[^;{}]*;\s*(?:[\w.]+\.CompleteRequest\(\);\s*)?$`,
);
const MAX_DEPTH = 100;

export function csharpMethods(context: StatementContext): Method[] {
  const { code } = context;
  const closers = matchBrackets(code);
  const closerOf = (at: number): number => closers.get(at) ?? code.length;
  const matchAt = (pattern: RegExp, at: number): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(code);
  };

  /** Returns where it ends, and the guard that a return in it puts on all that follows. */
  const statement = (
    method: Method,
    start: number,
    end: number,
    guard: Guard,
    depth: number,
  ): [number, Guard?] => {
    let at = start;
    while (at < end && /\s/.test(code[at])) at++;
    if (depth > MAX_DEPTH) return [end, 'sometimes'];
    if (code[at] === '{') {
      const close = closerOf(at);
      let rest: Guard | undefined;
      for (at++; at < close;) {
        const [next, after] = statement(
          method,
          at,
          close,
          within(guard, rest ?? 'always'),
          depth + 1,
        );
        [at, rest] = [next, after ? within(rest ?? 'always', after) : rest];
      }
      return [close + 1, rest];
    }
    const keyword = matchAt(KEYWORD, at);
    if (!keyword) {
      let stop = at;
      while (stop < end && code[stop] !== ';') stop = (closers.get(stop) ?? stop) + 1;
      const text = code.slice(at, stop);
      const isDeferred = /(=>|\bdelegate\b[^{]{0,100})\s*\{|\+=.{0,100}=>/.test(
        text.slice(0, 2000),
      );
      readStatement(
        context,
        method,
        [at, Math.min(stop, end)],
        isDeferred ? within(guard, 'sometimes') : guard,
      );
      const skipsRest =
        /^(return|goto)\b/.test(text) && !HAS_LEFT.test(code.slice(Math.max(0, at - 500), at));
      return [stop + 1, skipsRest ? 'always' : undefined];
    }
    at += keyword[0].length;
    const word = keyword[1] ?? keyword[2];
    const head: [number, number] = [at, keyword[1] ? closerOf(at) + 1 : at];
    readStatement(context, method, head, guard, { isCondition: true });
    if (word !== 'if') {
      const inner = word === 'switch' || word === 'catch' ? 'sometimes' : 'always';
      const [next, rest] = statement(method, head[1], end, within(guard, inner), depth + 1);
      return [next, rest && word !== 'get' && word !== 'set' ? 'sometimes' : undefined];
    }
    const { then, otherwise } = branchGuards(code.slice(...head));
    const [next, returns] = statement(method, head[1], end, within(guard, then), depth + 1);
    const hasElse = matchAt(ELSE, next);
    const [last, elseReturns] = hasElse
      ? statement(method, next + hasElse[0].length, end, within(guard, otherwise), depth + 1)
      : [next];
    return [last, returns === 'always' ? otherwise : (returns ?? elseReturns) && 'sometimes'];
  };

  const methods: Method[] = [];
  for (let at = 0, headStart = 0; at < code.length; at++) {
    if (code[at] === ';' || code[at] === '}') headStart = at + 1;
    const isArrow = code.startsWith('=>', at);
    if (code[at] !== '{' && !isArrow) continue;
    const head = code.slice(Math.max(headStart, at - 1000), at).replace(/\[[^[\]]*\]/g, '');
    if (!TYPE_HEAD.test(head.split('(')[0])) {
      const name = head.split('(')[0].trim().split(/[\s.]/).at(-1)!.toLowerCase();
      methods.push({ name, handles: [], facts: [], isProperty: !head.includes('(') || undefined });
      const [end] = statement(methods.at(-1)!, isArrow ? at + 2 : at, code.length, 'always', 0);
      at = isArrow ? end - 1 : closerOf(at);
    }
    headStart = at + 1;
  }
  return methods;
}

function matchBrackets(code: string): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: bracket, index } of code.matchAll(/[(){}]/g))
    if (bracket === '(' || bracket === '{') open.push(index);
    else if (open.length > 0) closers.set(open.pop()!, index);
  return closers;
}
