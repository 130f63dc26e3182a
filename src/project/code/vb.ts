import { branchGuards, LEAVES_PAGE, within, type Guard, type Method } from './facts.ts';
import { readStatement, type StatementContext } from './statement.ts';

// Finds the methods of Visual Basic code, and when each of their statements runs.

/** A statement ends with its line, unless that ends in `_`, a comma, a bracket or an operator. */
const STATEMENT =
  /(?:[^\r\n:]|:=|(?<=(?:\s_|[,(&+]|\b(?:AndAlso|OrElse))[ \t]{0,80}\r?)\n|\r(?=\n))+/gi;
const METHOD =
  /^(?:<[^>]*>\s*_?\s*)?(?:(?:Public|Private|Protected|Friend|Shared|Overrides|Overridable|Overloads|Shadows|ReadOnly|WriteOnly|Async|Default)\s+)*(?:Sub|Function|Property)\s+\[?(\w+)/i;
const RETURNS = /^(Return|GoTo|Exit\s+(Sub|Function|Try))\b/i;
const HAS_LEFT = new RegExp(`^${LEAVES_PAGE}`, 'i');
const LAMBDA = /\b(Sub|Function)\s*\([^()]{0,300}\)(\s+As\s+\w+)?$/i;

interface Block {
  guard: Guard;
  /** For an If: the guard of its Else. */
  otherwise?: Guard;
  /** For a With: its object. */
  target?: string[];
  isLambda?: boolean;
}

export function vbMethods(context: StatementContext): Method[] {
  const methods: Method[] = [];
  let method: Method | undefined;
  let blocks: Block[] = [];
  /** What an earlier Return leaves for the rest of the method. */
  let rest: Guard = 'always';
  /** An If on one line governs the statements after its colons too. This many blocks end with the line. */
  let onThisLine = 0;
  let [previous, present] = ['', ''];
  const current = (): Guard => blocks.reduce((guard, block) => within(guard, block.guard), rest);
  const read = (start: number, end: number, isCondition = false): void => {
    const target = blocks.findLast((block) => block.target)?.target;
    readStatement(context, method!, [start, end], current(), { target, isCondition });
    if (isCondition || !RETURNS.test(context.code.slice(start, end).trim())) return;
    if (HAS_LEFT.test(previous) || blocks.some(({ isLambda }) => isLambda)) return;
    const conditions = blocks.filter(({ guard }) => guard !== 'always');
    if (conditions.length > 0)
      rest = within(rest, (conditions.length === 1 && conditions[0].otherwise) || 'sometimes');
  };

  for (const { 0: whole, index } of context.code.matchAll(STATEMENT)) {
    const text = whole.trim();
    if (context.code[index - 1] !== ':') for (; onThisLine > 0; onThisLine--) blocks.pop();
    const [start, end] = [index + whole.indexOf(text), index + whole.indexOf(text) + text.length];
    if (text) [previous, present] = [RETURNS.test(text) ? present : '', text];
    const name = METHOD.exec(text)?.[1];
    if (name) {
      const handles =
        /\bHandles\b([^]*)/i
          .exec(text)?.[1]
          .toLowerCase()
          .match(/\w+\.\w+/g) ?? [];
      methods.push(
        (method = {
          name: name.toLowerCase(),
          handles,
          facts: [],
          isProperty: /\bProperty\b/i.test(text) || undefined,
        }),
      );
      [blocks, rest] = [[], 'always'];
    }
    if (name || !method) continue;
    const test = /^(Else\s*)?If\b([^]*?)(\bThen\b|$)/i.exec(text);
    const isEnd = /^End\s+(Sub|Function|Property)\b/i.test(text);
    if (isEnd && blocks.at(-1)?.isLambda) blocks.pop();
    else if (isEnd) method = undefined;
    else if (LAMBDA.test(text.slice(-400))) {
      read(start, end);
      blocks.push({ guard: 'sometimes', isLambda: true });
    } else if (/^End\s+(If|Select|Try|With)\b/i.test(text)) blocks.pop();
    else if (test) {
      const { then, otherwise } = branchGuards(test[2]);
      const before = test[1] ? (blocks.pop()?.otherwise ?? 'sometimes') : 'always';
      read(start, start + test[0].length, true);
      blocks.push({ guard: within(before, then), otherwise: within(before, otherwise) });
      if (test[0].length === text.length) continue;
      read(start + test[0].length, end);
      onThisLine++;
    } else if (/^Else$/i.test(text)) blocks.push({ guard: blocks.pop()?.otherwise ?? 'sometimes' });
    else if (/^Select\b/i.test(text)) {
      read(start, end, true);
      blocks.push({ guard: 'sometimes' });
    } else if (/^Try$/i.test(text)) blocks.push({ guard: 'always' });
    else if (/^Catch\b/i.test(text)) blocks.splice(-1, 1, { guard: 'sometimes' });
    else if (/^With\b/i.test(text))
      blocks.push({
        guard: 'always',
        target:
          text
            .slice(0, 300)
            .toLowerCase()
            .replace(/^with\s+(me\.)?|\([^()]*\)/g, '')
            .match(/\w+/g) ?? undefined,
      });
    else read(start, end);
  }
  return methods;
}
