// What C# and VB code does to controls, as names and line numbers. None of its text is kept.

/** When a statement runs, each time that its method does. */
export type Guard = 'always' | 'first-load' | 'sometimes';

export interface CodeFact {
  /**
   * `set`, `append`: `name.member = …` and `+=`. `invoke`: `name.member(…)`. `read`: any other `name.member`.
   * `call`: `name(…)`. `mention`: the bare name. `set-key`, `read-key`: `ViewState["name"]`.
   */
  type: 'set' | 'append' | 'invoke' | 'read' | 'call' | 'mention' | 'set-key' | 'read-key';
  /** In lower case, as VB ignores case. A key keeps its own. */
  name: string;
  /** In lower case, with dots: `items.add`. */
  member?: string;
  line: number;
  guard: Guard;
}

/** A method or a property. */
export interface Method {
  name: string;
  /** From VB's Handles clause, in lower case: `me.load`. */
  handles: string[];
  facts: CodeFact[];
  isProperty?: boolean;
  /** It adds to, takes from or assigns into some collection or table. */
  edits?: boolean;
}

export interface CodeClass {
  name: string;
  base?: string;
  /** By a ParseChildren attribute: whether the tags inside it are properties. */
  hasPropertyTags?: boolean;
}

/** What other files need to know of a file of code. */
export interface CodeSummary {
  classes: CodeClass[];
  /** The IDs that it passes to FindControl, in lower case. */
  foundIds: { id: string; line: number }[];

  routes: { url: string; path: string }[];
}

/** After one of these the page is not rendered, so a `return` that follows takes nothing from it. */
export const LEAVES_PAGE = String.raw`(?:Response\.(?:Redirect\w*|End)|Server\.Transfer)\b`;

export function within(outer: Guard, inner: Guard): Guard {
  if (outer === 'first-load' || inner === 'first-load') return 'first-load';
  return outer === 'always' ? inner : outer;
}

/** The guards of an `if` statement's two branches, and of what follows if the first one returns. */
export function branchGuards(condition: string): { then: Guard; otherwise: Guard } {
  const test = condition
    .toLowerCase()
    .replace(/\b(this|me|mybase|base|page)\./g, '')
    .replace(/\bnot\b/g, '!')
    .replace(/\b(andalso|and)\b/g, '&&')
    .replace(/[\s()]/g, '');
  const parts = test.split('&&');
  const isFirstLoad = (part: string): boolean =>
    /^(!ispostback|ispostback(==?false|(!=|<>)true))$/.test(part);
  if (parts.some(isFirstLoad)) return { then: 'first-load', otherwise: 'sometimes' };
  return {
    then: 'sometimes',
    otherwise: /^ispostback(==?true)?$/.test(test) ? 'first-load' : 'sometimes',
  };
}
