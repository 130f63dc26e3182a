import type { ControlTable } from '../controls/control-table.ts';
import { Relation } from '../model/name.ts';
import type { PageIndex } from './evidence/page/page-index.ts';
import { NO_ELEMENT, type Page } from './evidence/page/page.ts';

/** What is known of each control while naming goes on, in columns like the control table's. */
export class Draft {
  readonly page: Page;
  readonly elements: Int32Array;
  readonly relations: Uint8Array;
  readonly isDoubtful: Uint8Array;
  /** It or an ancestor has Visible="false". */
  readonly isHidden: Uint8Array;
  readonly isRepeating: Uint8Array;
  /** It saves an array, as only large controls do. */
  readonly isComplex: Uint8Array;
  readonly kinds: (string | undefined)[];
  readonly uniqueIds: (string | undefined)[];
  readonly evidences: (string | undefined)[];

  constructor(
    readonly controls: ControlTable,
    readonly index: PageIndex,
  ) {
    const { count } = controls;
    this.page = index.page;
    this.elements = new Int32Array(count).fill(NO_ELEMENT);
    [this.relations, this.isDoubtful, this.isHidden, this.isRepeating, this.isComplex] = Array.from(
      { length: 5 },
      () => new Uint8Array(count),
    );
    [this.kinds, this.uniqueIds, this.evidences] = Array.from({ length: 3 }, () =>
      new Array<string | undefined>(count).fill(undefined),
    );
  }

  place(control: number, element: number, relation: Relation, evidence: string): void {
    if (element === NO_ELEMENT) return;
    this.elements[control] = element;
    this.relations[control] = relation;
    this.evidences[control] = evidence;
  }

  name(control: number, uniqueId: string, evidence: string, isDoubtful: boolean): void {
    this.uniqueIds[control] = uniqueId;
    this.evidences[control] = [this.evidences[control], evidence].filter(Boolean).join(' ');
    if (isDoubtful) this.isDoubtful[control] = 1;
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
