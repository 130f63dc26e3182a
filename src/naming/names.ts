import { asList, asObject } from '../lib/json.ts';
import type { Declaration, KeyUse, ProjectMatch } from '../model/declaration.ts';
import { Relation, type Identity, type Locator, type Suspect } from '../model/name.ts';
import type { Sign } from '../model/usage.ts';
import { idInUniqueId } from './control-ids.ts';
import { parseProjectColumns } from './stored-project-columns.ts';

export const enum Flag {
  RelationMask = 7,
  Doubtful = 8,
  Repeating = 16,
  /** Its saved text is in the page as well. */
  Rendered = 32,
  Hidden = 64,
}

/** Reports store this as plain JSON. A list of numbers has one for each control. */
export interface NameColumns {
  texts: string[];
  /** These five are indexes into `texts`. */
  kinds: number[];
  markupIds: number[];
  uniqueIds: number[];
  evidences: number[];
  /** The id of the control's element, or of the nearest one around it. */
  ids: number[];
  /** How many elements after that one the control's element or place is. */
  offsets: number[];
  flags: number[];
  /** The bits of `Sign`. */
  signs: number[];
  /** By control, for one that lies in an element without an id: that element's start tag. For a master page, its file. */
  places: Record<number, string>;
  /** By control, where only the page tells: how many rows it shows. */
  shownRows: Record<number, number>;
  /** For a state that cannot be read. */
  suspects: Suspect[];
  /** Absent unless a project was open. */
  project?: ProjectMatch;
  declarations: Declaration[];
  /** Each control's place in `declarations`, from 1. */
  declared: number[];
  /** By control, for one that the markup lacks: where it came from. */
  origins: Record<number, string>;
  /** By control, for one whose largest value is a `ViewState["key"]`. */
  keys: Record<number, KeyUse>;
}

const TEXT_COLUMNS = ['kinds', 'markupIds', 'uniqueIds', 'evidences', 'ids'] as const;
const NUMBER_COLUMNS = [...TEXT_COLUMNS, 'offsets', 'flags', 'signs', 'declared'] as const;

/** What is known of each control. A control that the columns do not reach is nameless. */
export class Names {
  constructor(readonly columns: NameColumns) {}

  /** From a report, which may have been edited, or be older than some of the columns. */
  static parse(json: unknown): Names {
    const stored = asObject(json);
    const whole = (item: unknown): number => (Number.isInteger(item) ? (item as number) : 0);
    const text = (item: unknown): string => (typeof item === 'string' ? item : '');
    const byControl = <Item>(name: string, read: (item: unknown) => Item): Record<number, Item> =>
      Object.fromEntries(
        Object.entries(asObject(stored[name])).map(([key, item]) => [Number(key), read(item)]),
      );
    const columns = {
      ...Object.fromEntries(NUMBER_COLUMNS.map((name) => [name, asList(stored[name]).map(whole)])),
      texts: asList(stored.texts).map(text),
      places: byControl('places', text),
      shownRows: byControl('shownRows', whole),
      origins: byControl('origins', text),
      ...parseProjectColumns(stored),
      suspects: asList(stored.suspects)
        .map(asObject)
        .map((each) => ({
          kind: text(each.kind),
          id: text(each.id),
          count: whole(each.count),
          noun: text(each.noun),
          chars: whole(each.chars),
        })),
    } as NameColumns;
    if (!stored.markupIds) columns.markupIds = idsFromUniqueIds(columns);
    return new Names(columns);
  }

  kind(control: number): string | undefined {
    return this.text('kinds', control);
  }

  /** Its `ID` in the markup. */
  id(control: number): string | undefined {
    return this.text('markupIds', control);
  }

  /** Its tag in the project. */
  declaration(control: number): Declaration | undefined {
    return this.columns.declarations[this.columns.declared[control] - 1];
  }

  uniqueId(control: number): string | undefined {
    return this.text('uniqueIds', control);
  }

  has(control: number, flag: Flag): boolean {
    return (this.columns.flags[control] & flag) !== 0;
  }

  shows(control: number, sign: Sign): boolean {
    return (this.columns.signs[control] & sign) !== 0;
  }

  isNamed(control: number): boolean {
    return (this.id(control) ?? this.uniqueId(control) ?? this.elementId(control)) !== undefined;
  }

  identity(control: number): Identity {
    const relation = this.relation(control);
    const anchorId = this.text('ids', control);
    const elementId = this.elementId(control);
    const isPlaced = relation !== Relation.Unknown;
    const declaration = this.declaration(control);
    const isLikely =
      this.has(control, Flag.Doubtful) ||
      (relation === Relation.Near && !this.isNamed(control) && !declaration);
    return {
      kind: this.kind(control),
      id: this.id(control),
      uniqueId: this.uniqueId(control),
      elementId,
      insideId: elementId ? undefined : anchorId,
      evidence: this.text('evidences', control),
      source: declaration && { file: declaration.file, line: declaration.line },
      certainty:
        isPlaced || declaration || this.isNamed(control)
          ? isLikely
            ? 'likely'
            : 'certain'
          : undefined,
      locator: isPlaced ? { id: anchorId ?? '', offset: this.columns.offsets[control] } : undefined,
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

  private text(column: (typeof TEXT_COLUMNS)[number], control: number): string | undefined {
    return this.columns.texts[this.columns[column][control]] || undefined;
  }
}

/** For a report that has only UniqueIDs. It adds the IDs to `texts`. */
function idsFromUniqueIds({ texts, uniqueIds }: NameColumns): number[] {
  return uniqueIds.map((text) => {
    const id = text > 0 ? idInUniqueId(texts[text] ?? '') : undefined;
    return id ? texts.push(id) - 1 : 0;
  });
}

export const NO_NAMES = Names.parse(undefined);
