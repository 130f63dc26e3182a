import { asList, asObject } from '../lib/json.ts';
import { Relation, type Identity, type Locator } from '../model/name.ts';

export const enum Flag {
  RelationMask = 7,
  Doubtful = 8,
  Repeating = 16,
  /** Its saved text is in the page as well. */
  Rendered = 32,
  Hidden = 64,
}

/** Columns of numbers, which are indexes into `texts` but for `offsets` and `flags`. It is plain JSON. */
export interface NameColumns {
  texts: string[];
  kinds: number[];
  uniqueIds: number[];
  evidences: number[];
  ids: number[];
  offsets: number[];
  flags: number[];
}

const NUMBER_COLUMNS = ['kinds', 'uniqueIds', 'evidences', 'ids', 'offsets', 'flags'] as const;

/** What is known of each control. A control that the columns do not reach is nameless. */
export class Names {
  constructor(readonly columns: NameColumns) {}

  /** From a report, which may have been edited. */
  static parse(json: unknown): Names {
    const stored = asObject(json);
    const numbers = NUMBER_COLUMNS.map((name) => [
      name,
      asList(stored[name]).map((item) => (Number.isInteger(item) ? item : 0)),
    ]);
    return new Names({
      ...Object.fromEntries(numbers),
      texts: asList(stored.texts).map((text) => (typeof text === 'string' ? text : '')),
    } as NameColumns);
  }

  kind(control: number): string | undefined {
    return this.text('kinds', control);
  }

  uniqueId(control: number): string | undefined {
    return this.text('uniqueIds', control);
  }

  has(control: number, flag: Flag): boolean {
    return (this.columns.flags[control] & flag) !== 0;
  }

  isNamed(control: number): boolean {
    return this.uniqueId(control) !== undefined || this.elementId(control) !== undefined;
  }

  identity(control: number): Identity {
    const relation = this.relation(control);
    const id = this.text('ids', control);
    const elementId = this.elementId(control);
    const isPlaced = relation !== Relation.Unknown;
    const isLikely =
      this.has(control, Flag.Doubtful) || (relation === Relation.Near && !this.isNamed(control));
    return {
      kind: this.kind(control),
      uniqueId: this.uniqueId(control),
      elementId,
      insideId: elementId ? undefined : id,
      evidence: this.text('evidences', control),
      certainty: isPlaced || this.isNamed(control) ? (isLikely ? 'likely' : 'certain') : undefined,
      locator: isPlaced ? { id: id ?? '', offset: this.columns.offsets[control] } : undefined,
      isHidden: this.has(control, Flag.Hidden),
    };
  }

  /** The control that renders the first of these elements that has one, or else lies in it. */
  controlAt(elements: readonly Locator[]): number | undefined {
    const { texts, ids, offsets } = this.columns;
    for (const { id, offset } of elements) {
      const text = texts.indexOf(id);
      const isThere = (control: number, relation: Relation): boolean =>
        ids[control] === text && offsets[control] === offset && this.relation(control) === relation;
      const control = [Relation.Renders, Relation.Within]
        .map((relation) => ids.findIndex((_, each) => isThere(each, relation)))
        .find((each) => each >= 0);
      if (control !== undefined) return control;
    }
    return undefined;
  }

  private elementId(control: number): string | undefined {
    return this.relation(control) === Relation.Renders && this.columns.offsets[control] === 0
      ? this.text('ids', control)
      : undefined;
  }

  private relation(control: number): Relation {
    return this.columns.flags[control] & Flag.RelationMask;
  }

  private text(column: (typeof NUMBER_COLUMNS)[number], control: number): string | undefined {
    return this.columns.texts[this.columns[column][control]] || undefined;
  }
}

export const NO_NAMES = Names.parse(undefined);
