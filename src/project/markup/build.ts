import { clip } from '../../lib/format.ts';
import type { Declared, DeclaredClass, PropertyTag } from './declared.ts';
import { stockClass, type ContentRule } from './stock-tags.ts';
import { END_OF_ATTRIBUTES, type MarkupToken, type OpenToken } from './tokens.ts';

// Builds a file's control tree from its tokens, by the rules of ASP.NET's page parser.

export class MarkupError extends Error {}

export interface BuildContext {
  classOf(tag: OpenToken): DeclaredClass;
  /** The file that an include names. It throws a MarkupError if there is none to read. */
  include(path: string, from: string): { file: string; tokens: MarkupToken[] };
}

interface Frame {
  /** The name of the tag that opened it, in lower case. */
  name: string;
  rule: ContentRule;
  holder: Declared | PropertyTag;
  /** How many plain tags of the same name are open in it. */
  nested: number;
  /** The last child can take more text or expressions, as nothing has come between. */
  isOpenEnded?: boolean;
  hasCode?: boolean;
}

type PlacedToken = MarkupToken & { file: string };

const VOID = new Set([
  'input',
  'img',
  'br',
  'hr',
  'meta',
  'link',
  'area',
  'source',
  'track',
  'embed',
  'param',
  'base',
]);
/** These are controls without `runat`, directly inside that class. */
const IMPLIED: Partial<Record<string, string[]>> = {
  HtmlHead: ['title', 'meta', 'link'],
  HtmlTable: ['tr'],
  HtmlTableRow: ['td', 'th'],
};
const MAX_DEPTH = 200;
const MAX_TOKENS = 1_000_000;

/** The root stands for the file itself. */
export function buildTree(
  file: string,
  tokens: readonly MarkupToken[],
  context: BuildContext,
): Declared {
  return new Builder(file, withIncludes(file, tokens, context, [], []), context).build();
}

function withIncludes(
  file: string,
  tokens: readonly MarkupToken[],
  context: BuildContext,
  outer: readonly string[],
  all: PlacedToken[],
): PlacedToken[] {
  if (outer.includes(file))
    throw new MarkupError(
      `its includes form a circle: ${[...outer.slice(outer.indexOf(file)), file].join(' → ')}`,
    );
  all.push({ type: 'split', file });
  for (const token of tokens) {
    if (all.length > MAX_TOKENS) throw new MarkupError('with its includes it is too large');
    if (token.type !== 'include') all.push(Object.assign(token, { file }));
    else {
      const inner = context.include(token.path, file);
      withIncludes(inner.file, inner.tokens, context, [...outer, file], all);
      all.push({ type: 'split', file });
    }
  }
  return all;
}

class Builder {
  private readonly frames: Frame[];
  private run: 'text' | 'blank' | undefined;
  private dropsBlank = false;
  private at = 0;

  constructor(
    private readonly owner: string,
    private readonly tokens: readonly PlacedToken[],
    private readonly context: BuildContext,
  ) {
    this.frames = [
      { name: '', rule: 'controls', holder: this.node('control', owner, 1), nested: 0 },
    ];
  }

  private get top(): Frame {
    return this.frames.at(-1)!;
  }

  build(): Declared {
    for (; this.at < this.tokens.length; this.at++) this.read(this.tokens[this.at]);
    const { name, holder } = this.top;
    if (this.frames.length > 1)
      throw new MarkupError(
        `${'line' in holder ? `line ${holder.line}: ` : ''}<${clip(name, 60)}> is never closed`,
      );
    this.close();
    return holder as Declared;
  }

  private read(token: PlacedToken): void {
    const { top } = this;
    switch (token.type) {
      case 'open':
        return this.open(token);
      case 'close':
        if (token.name.toLowerCase() === top.name && top.nested-- === 0) return this.close();
        return void (this.run = 'text');
      case 'text':
        return void (this.run = 'text');
      case 'blank':
        return void (this.run ??= 'blank');
    }
    this.endRun();
    if (token.type === 'split') this.dropsBlank = true;
    else if (token.type === 'code') [top.hasCode, top.isOpenEnded] = [true, false];
    else if (token.type === 'binding' && this.takesChildren()) {
      const { children } = top.holder;
      if (top.isOpenEnded && children.at(-1)!.type === 'text') children.pop();
      else if (top.isOpenEnded) return void children.at(-1)!.expressions!++;
      children.push({ ...this.node('binding', token.file, token.line), expressions: 1 });
      top.isOpenEnded = true;
    }
  }

  private takesChildren(): boolean {
    const { rule, holder } = this.top;
    const stock = 'class' in holder ? holder.class?.stock : undefined;
    return (
      rule !== 'properties' &&
      rule !== 'nothing' &&
      stock !== 'HtmlTable' &&
      stock !== 'HtmlTableRow'
    );
  }

  private endRun(): void {
    const { top, run, dropsBlank } = this;
    [this.run, this.dropsBlank] = [undefined, false];
    if (
      !run ||
      !this.takesChildren() ||
      (run === 'blank' && (dropsBlank || top.rule !== 'controls'))
    )
      return;
    const { children } = top.holder;
    if (top.isOpenEnded && children.at(-1)!.type === 'binding') return;
    children.push(this.node('text', this.owner, 0));
    top.isOpenEnded = true;
  }

  private open(tag: OpenToken & { file: string }): void {
    const { top } = this;
    const name = tag.name.toLowerCase();
    const outer = 'class' in top.holder ? top.holder.class?.stock : undefined;
    const isImplied = IMPLIED[outer ?? '']?.includes(name);
    if (top.rule === 'properties') {
      const isControl =
        name.includes(':') && (tag.isServer || stockClass(name.slice(name.indexOf(':') + 1)));
      return isControl ? this.openControl(tag) : this.openProperty(tag);
    }
    if (top.rule !== 'nothing' && (tag.isServer || isImplied)) return this.openControl(tag);
    this.run = 'text';
    if (name === top.name && !tag.isEmpty) top.nested++;
  }

  private openControl(tag: OpenToken & { file: string }): void {
    const name = tag.name.toLowerCase();
    this.endRun();
    const control = Object.assign(this.node('control', tag.file, tag.line), {
      tag,
      class: this.context.classOf(tag),
    });
    // An <object> makes a field, and no control.
    if (name !== 'object') this.top.holder.children.push(control);
    this.top.isOpenEnded = false;
    this.skipBlocksInAttributes();
    const next = this.tokens[this.at + 1] as PlacedToken | undefined;
    const isVoid = VOID.has(name) && !(next?.type === 'close' && next.name.toLowerCase() === name);
    if (!tag.isEmpty && !isVoid)
      this.push({
        name,
        rule: control.class.content ?? this.ruleByContent(),
        holder: control,
        nested: 0,
      });
  }

  private skipBlocksInAttributes(): void {
    let end = this.at + 1;
    while (this.tokens[end]?.type === 'code' || this.tokens[end]?.type === 'binding') end++;
    const last = this.tokens[end] as PlacedToken | undefined;
    if (last?.type === 'close' && last.name === END_OF_ATTRIBUTES) this.at = end;
  }

  private openProperty(tag: OpenToken): void {
    const name = tag.name.toLowerCase();
    const property: PropertyTag = {
      name: name.slice(name.indexOf(':') + 1),
      settings: tag.settings,
      properties: [],
      children: [],
    };
    this.top.holder.properties.push(property);
    if (tag.isEmpty || VOID.has(name)) return;
    const rule = name.endsWith('template')
      ? 'controls'
      : name.endsWith(':listitem')
        ? 'nothing'
        : name === 'wizardsteps'
          ? 'properties'
          : this.ruleByContent();
    this.push({ name, rule, holder: property, nested: 0 });
  }

  /** Content that starts with a tag which is neither HTML nor a control sets properties. */
  private ruleByContent(): ContentRule {
    let at = this.at + 1;
    while (this.tokens[at]?.type === 'blank') at++;
    const first = this.tokens[at] as PlacedToken | undefined;
    if (first?.type !== 'open') return 'controls';
    const isProperty = first.name.includes(':')
      ? !first.isServer
      : !HTML_TAGS.has(first.name) &&
        !HTML_TAGS.has(first.name.toUpperCase() === first.name ? first.name.toLowerCase() : '');
    return isProperty ? 'properties' : 'controls';
  }

  private push(frame: Frame): void {
    if (this.frames.push(frame) > MAX_DEPTH)
      throw new MarkupError('its tags are nested too deeply');
  }

  private close(): void {
    this.endRun();
    const { holder, rule, hasCode } = this.frames.pop()!;
    const isText = ({ type }: Declared): boolean => type === 'text';
    if (hasCode || (rule === 'text' && holder.children.every(isText)))
      holder.children = holder.children.filter((child) => !isText(child));
    const hasTextAttribute = 'tag' in holder && holder.tag?.settings.text !== undefined;
    if (
      rule === 'text' &&
      hasTextAttribute &&
      holder.children.length > 0 &&
      !isText(holder.children[0])
    )
      holder.children.unshift(this.node('text', this.owner, 0));
  }

  private node(type: Declared['type'], file: string, line: number): Declared {
    return { type, file, line, owner: this.owner, children: [], properties: [] };
  }
}

const HTML_TAGS = new Set(
  `a article aside b blockquote br button caption center code dd div dl dt em fieldset figure font footer form h1 h2 h3
   h4 h5 h6 header hr i iframe img input label legend li link main meta nav noscript ol p pre script section select
   small span strong style table tbody td textarea th thead tr u ul`.split(/\s+/),
);
