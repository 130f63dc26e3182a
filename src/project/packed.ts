import type { CodeFact, Guard, Method } from './code/facts.ts';
import type { MarkupToken, Settings } from './markup/tokens.ts';

// Tokens and methods as the index holds them: JSON of bare lists, a third as long as that of the objects.

const SIMPLE_TOKENS = ['text', 'blank', 'code', 'split'] as const;
const enum TagFlag {
  Server = 1,
  Empty = 2,
  Bound = 4,
}

type PackedToken =
  number | [name: string, line: number, column: number, flags: number, Settings] | MarkupToken;
type PackedFact = [CodeFact['type'], name: string, line: number, Guard, member?: string];
type PackedMethod = Omit<Method, 'facts'> & { facts: PackedFact[] };

export function packTokens(tokens: readonly MarkupToken[]): string {
  return JSON.stringify(
    tokens.map((token): PackedToken => {
      if (token.type !== 'open') {
        const simple = (SIMPLE_TOKENS as readonly string[]).indexOf(token.type);
        return simple < 0 ? token : simple;
      }
      const flags =
        (token.isServer ? TagFlag.Server : 0) |
        (token.isEmpty ? TagFlag.Empty : 0) |
        (token.isBound ? TagFlag.Bound : 0);
      return [token.name, token.line, token.column, flags, token.settings];
    }),
  );
}

export function unpackTokens(json = '[]'): MarkupToken[] {
  return (JSON.parse(json) as PackedToken[]).map((token): MarkupToken => {
    if (typeof token === 'number') return { type: SIMPLE_TOKENS[token] };
    if (!Array.isArray(token)) return token;
    const [name, line, column, flags, settings] = token;
    return {
      type: 'open',
      name,
      line,
      column,
      settings,
      isServer: (flags & TagFlag.Server) !== 0,
      isEmpty: (flags & TagFlag.Empty) !== 0,
      isBound: (flags & TagFlag.Bound) !== 0,
    };
  });
}

export function packMethods(methods: readonly Method[]): string {
  return JSON.stringify(
    methods.map((method): PackedMethod => ({
      ...method,
      facts: method.facts.map(({ type, name, line, guard, member }) =>
        member ? [type, name, line, guard, member] : [type, name, line, guard],
      ),
    })),
  );
}

export function unpackMethods(json = '[]'): Method[] {
  return (JSON.parse(json) as PackedMethod[]).map((method) => ({
    ...method,
    facts: method.facts.map(([type, name, line, guard, member]) => ({
      type,
      name,
      line,
      guard,
      member,
    })),
  }));
}
