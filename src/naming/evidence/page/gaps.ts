import type { Draft } from '../../draft.ts';
import { NO_ELEMENT } from './page.ts';

/** For each control, the stretch of the page between the surely placed controls before and after it. */
export class Gaps {
  private readonly before: Int32Array;
  private readonly after: Int32Array;

  constructor(private readonly draft: Draft) {
    const { controls, page, orders } = draft;
    const orderOf = (control: number): number =>
      draft.isDoubtful[control] || controls.ends[control] > control + 1
        ? NO_ELEMENT
        : orders[control];
    this.before = new Int32Array(controls.count + 1);
    this.after = new Int32Array(controls.count + 1).fill(page.count);
    for (let control = 1; control < controls.count; control++)
      this.before[control + 1] = Math.max(this.before[control], orderOf(control));
    for (let control = controls.count - 1; control > 0; control--) {
      const order = orderOf(control);
      this.after[control] = order === NO_ELEMENT ? this.after[control + 1] : order;
    }
  }

  /** The first and the last element that the control can have rendered. */
  of(control: number): [first: number, last: number] {
    return [this.before[control], this.after[this.draft.controls.ends[control]]];
  }
}
