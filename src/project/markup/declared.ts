import type { ContentRule } from './stock-tags.ts';
import type { OpenToken, Settings } from './tokens.ts';

// The control tree that markup declares.

/** A control's class, as far as the project tells. */
export interface DeclaredClass {
  name: string;
  /** The class of System.Web that it is, or derives from. */
  stock?: string;
  /** It may save and build more than its stock class does. */
  isDerived?: boolean;
  /** Undefined where the class is in a compiled library, and its content must tell. */
  content?: ContentRule;
  /** A user control's file, or else its path and why it is not there. */
  file?: string;
  missing?: string;
}

export interface Declared {
  type: 'control' | 'text' | 'binding';
  /** From the opened folder. */
  file: string;
  line: number;
  /** For `binding`: how many expressions it has. */
  expressions?: number;
  tag?: OpenToken;
  class?: DeclaredClass;
  /** It is the user control inside the wrapper that OutputCache puts in its tag's place. */
  isInCache?: boolean;
  /** The page, master page or user control whose code has it as a field. */
  owner: string;
  children: Declared[];
  properties: PropertyTag[];
}

/** A tag that sets a property of the control around it: a template, a column or a list of those. */
export interface PropertyTag {
  /** In lower case, without its prefix. */
  name: string;
  settings: Settings;
  properties: PropertyTag[];
  /** A template's content, or the controls in a list of them. */
  children: Declared[];
}

export function idOf(declared: Declared): string | undefined {
  const id = declared.tag?.settings.id;
  return id && id !== '?' ? id : undefined;
}

export function isSet(settings: Settings | undefined, name: string, value = 'true'): boolean {
  return settings?.[name]?.toLowerCase() === value;
}

export function propertyOf(
  holder: { properties: PropertyTag[] },
  name: string,
): PropertyTag | undefined {
  return holder.properties.find((property) => property.name === name);
}

/** At any depth, in the order of the markup. */
export function allProperties({ properties }: { properties: PropertyTag[] }): PropertyTag[] {
  return properties.flatMap((property) => [property, ...allProperties(property)]);
}

/** Its children and its templates' content, at any depth, but not that of user controls. */
export function* declaredInside(declared: Declared): Generator<Declared> {
  for (const { children } of [declared, ...allProperties(declared)])
    for (const child of children) {
      yield child;
      yield* declaredInside(child);
    }
}
