import { kindByElement } from '../controls/catalog/catalog.ts';
import type { ControlKind } from '../controls/catalog/kind.ts';
import type { ControlTable } from '../controls/control-table.ts';
import type { DecodedState } from '../controls/decoded-state.ts';
import { shapeOf, type Shape } from '../controls/shape.ts';
import { Relation } from '../model/name.ts';
import type { PageIndex } from './evidence/page/page-index.ts';
import { NO_ELEMENT, type Page } from './evidence/page/page.ts';

/** Most steps ask for each control's shape, but keeping that of a huge state's would double its memory. */
const KEPT_SHAPES = 30_000;

/** What is known of each control while naming goes on, in columns like the control table's. */
export class Draft {
  readonly page: Page;
  readonly elements: Int32Array;
  readonly relations: Uint8Array;
  /** Where its own content comes in the order of elements. */
  readonly orders: Int32Array;
  readonly isDoubtful: Uint8Array;
  /** It or an ancestor has Visible="false". */
  readonly isHidden: Uint8Array;
  readonly isRepeating: Uint8Array;
  /** Its saved text stands in the page. */
  readonly isRendered: Uint8Array;
  /** It saves a text long enough that it would have been found, had it been rendered. */
  readonly isMissing: Uint8Array;
  readonly kinds: (ControlKind | undefined)[];
  /** The class that a trace gives, which may be the application's own. */
  readonly classes = new Map<number, string>();
  readonly ids: (string | undefined)[];
  readonly uniqueIds: (string | undefined)[];
  /** The id that its element has or would have, which its descendants' ids start with. */
  readonly clientIds: (string | undefined)[];
  /** The same of its naming container. */
  readonly containerIds: (string | undefined)[];
  readonly evidences: (string | undefined)[];
  /** The nearest ancestor that repeats items, or 0. */
  readonly repeaters: Int32Array;
  private readonly shapes: (Shape | undefined)[] = [undefined];

  constructor(
    readonly state: DecodedState,
    readonly index: PageIndex,
  ) {
    const { count } = this.controls;
    this.page = index.page;
    this.elements = new Int32Array(count).fill(NO_ELEMENT);
    this.orders = this.elements.slice();
    this.repeaters = new Int32Array(count);
    const bytes = (): Uint8Array => new Uint8Array(count);
    const column = <Item>(): (Item | undefined)[] =>
      new Array<Item | undefined>(count).fill(undefined);
    [this.relations, this.isDoubtful, this.isHidden] = [bytes(), bytes(), bytes()];
    [this.isRepeating, this.isRendered, this.isMissing] = [bytes(), bytes(), bytes()];
    this.kinds = column();
    [this.ids, this.uniqueIds, this.evidences] = [
      column<string>(),
      column<string>(),
      column<string>(),
    ];
    [this.clientIds, this.containerIds] = [column<string>(), column<string>()];
  }

  get controls(): ControlTable {
    return this.state.controls!;
  }

  shape(control: number): Shape {
    const shape =
      this.shapes[control] ?? shapeOf(this.controls.tree, this.controls.ownNode(control));
    if (control < KEPT_SHAPES) this.shapes[control] = shape;
    return shape;
  }

  isPart(control: number): boolean {
    return this.kinds[control]?.role === 'part';
  }

  isNamed(control: number): boolean {
    return (this.ids[control] ?? this.uniqueIds[control]) !== undefined;
  }

  place(control: number, element: number, relation: Relation, evidence: string): void {
    if (element === NO_ELEMENT) return;
    this.elements[control] = element;
    this.relations[control] = relation;
    this.evidences[control] = evidence;
  }

  /** Gives a control its own element, which may tell its kind more exactly. */
  render(control: number, element: number, evidence: string): void {
    this.place(control, element, Relation.Renders, evidence);
    if (!this.isPart(control))
      this.kinds[control] = kindByElement(
        this.index.describe(element),
        this.shape(control),
        this.kinds[control],
      );
  }

  name(control: number, name: Name, evidence: string): void {
    this.ids[control] = name.id;
    this.uniqueIds[control] = name.uniqueId;
    this.clientIds[control] = name.clientId;
    this.containerIds[control] = name.containerId;
    const placing = this.evidences[control];
    this.evidences[control] = placing ? `${placing} ${evidence}` : evidence;
    if (!name.isSure) this.isDoubtful[control] = 1;
  }

  ownElement(control: number): number {
    return this.relations[control] === Relation.Renders ? this.elements[control] : NO_ELEMENT;
  }

  /** The element around all that a control renders. */
  surrounding(control: number): number {
    const own = this.ownElement(control);
    return own === NO_ELEMENT ? this.elements[control] : this.page.parents[own];
  }
}

export interface Name {
  id?: string;
  uniqueId?: string;
  clientId?: string;
  containerId?: string;
  isSure: boolean;
}
